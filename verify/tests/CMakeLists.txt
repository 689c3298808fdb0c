add_library(verifem_test_support STATIC support/suite.c)
target_include_directories(verifem_test_support PUBLIC .)
target_compile_definitions(verifem_test_support PUBLIC PROGRAM_FOLDER="${PROJECT_BINARY_DIR}"
  SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}"
  MPIEXEC="${MPIEXEC_EXECUTABLE}")
target_link_libraries(verifem_test_support PUBLIC verifem_harness PkgConfig::CHECK)

# A program for each file. Those in cli/ start verifem; the others call the harness's functions.
file(GLOB tests CONFIGURE_DEPENDS *_test.c cli/*_test.c)
foreach(path IN LISTS tests)
  string(REGEX REPLACE ".*/(.*)_test\\.c" "\\1" topic "${path}")
  set(label unit)
  if(path MATCHES "/cli/[^/]*$")
    set(label cli)
  endif()
  add_executable(${label}_${topic}_test ${path})
  target_link_libraries(${label}_${topic}_test PRIVATE verifem_test_support)
  add_dependencies(${label}_${topic}_test verifem_program)
  add_test(NAME ${label}.${topic} COMMAND ${label}_${topic}_test)
  set_tests_properties(${label}.${topic} PROPERTIES
    LABELS ${label} SKIP_RETURN_CODE 77 TIMEOUT 900 ENVIRONMENT "${mpi_test_environment}")
endforeach()

file(GLOB parsers CONFIGURE_DEPENDS fuzz/*.c)
if(VERIFEM_FUZZ)
  foreach(path IN LISTS parsers)
    get_filename_component(parser ${path} NAME_WE)
    add_executable(fuzz_${parser} ${path})
    target_link_libraries(fuzz_${parser} PRIVATE verifem_harness)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  endforeach()
else() # Compiled all the same, so that they cannot rot.
  add_library(verifem_fuzz_sources OBJECT ${parsers})
  target_link_libraries(verifem_fuzz_sources PRIVATE verifem_harness)
endif()

add_subdirectory(faults)
