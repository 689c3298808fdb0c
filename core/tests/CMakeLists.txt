add_library(verifem_core_test_support STATIC
  support/suite.c support/problem.c support/random.c support/vtu.c)
target_include_directories(verifem_core_test_support PUBLIC .)
target_compile_definitions(verifem_core_test_support PUBLIC
  DATA="${CMAKE_CURRENT_SOURCE_DIR}/data/")
target_link_libraries(verifem_core_test_support PUBLIC
  verifem_static verifem_core_options PkgConfig::CHECK m)

# Builds every test program of the core.
add_custom_target(core_tests)

function(add_core_program topic)
  add_executable(core_${topic}_test ${topic}_test.c)
  target_link_libraries(core_${topic}_test PRIVATE verifem_core_test_support)
  add_dependencies(core_tests core_${topic}_test)
endfunction()

# Further arguments are added to the test's environment.
function(add_core_test name topic)
  add_test(NAME core.${name} COMMAND core_${topic}_test)
  set(environment ${mpi_test_environment} OMPI_MCA_ess_singleton_isolated=1 ${ARGN})
  set_tests_properties(core.${name} PROPERTIES
    LABELS unit SKIP_RETURN_CODE 77 TIMEOUT 300 ENVIRONMENT "${environment}")
endfunction()

foreach(topic parse derivative program element text mesh gmsh gmsh_fault galerkin scheme norm
    failure vtu export locale)
  add_core_program(${topic})
  add_core_test(${topic} ${topic})
endforeach()

add_core_program(generated_code)
foreach(language c fortran python freefem)
  add_core_test(generated_${language} generated_code GENERATED_LANGUAGE=${language})
endforeach()

add_core_program(parallel)
foreach(ranks 1 2 3)
  add_test(NAME core.parallel_${ranks} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks}
    ${MPIEXEC_PREFLAGS} $<TARGET_FILE:core_parallel_test> ${MPIEXEC_POSTFLAGS})
  set_tests_properties(core.parallel_${ranks} PROPERTIES
    LABELS mpi PROCESSORS ${ranks} TIMEOUT 300 ENVIRONMENT "${mpi_test_environment}")
endforeach()

# The caller instruments the library: -fsanitize=address,undefined,fuzzer-no-link in CMAKE_C_FLAGS.
if(VERIFEM_FUZZ)
  if(NOT CMAKE_C_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "VERIFEM_FUZZ needs clang")
  endif()
  foreach(parser formula gmsh)
    add_executable(fuzz_${parser} fuzz/${parser}.c)
    target_link_libraries(fuzz_${parser} PRIVATE verifem_static m)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  endforeach()
else() # Compiled all the same, so that they cannot rot and clang-tidy knows their flags.
  add_library(verifem_core_fuzz_sources OBJECT fuzz/formula.c fuzz/gmsh.c)
  target_link_libraries(verifem_core_fuzz_sources PRIVATE verifem_static)
endif()
