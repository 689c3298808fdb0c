add_library(verifem_core_test_support STATIC
  support/suite.c support/problem.c support/random.c support/vtu.c)
target_include_directories(verifem_core_test_support PUBLIC .)
target_compile_definitions(verifem_core_test_support PUBLIC
  DATA="${CMAKE_CURRENT_SOURCE_DIR}/data/")
target_link_libraries(verifem_core_test_support PUBLIC
  verifem_static verifem_core_options PkgConfig::CHECK m)

# Many tests fill only the first members of a struct, in order, as a user's older program may.
target_compile_options(verifem_core_test_support PUBLIC -Wno-missing-field-initializers)
target_compile_definitions(verifem_core_test_support PUBLIC
  MESHES="${PROJECT_SOURCE_DIR}/cases/meshes/"
  BASELINES="${PROJECT_SOURCE_DIR}/baselines/")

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

foreach(topic parse derivative element text mesh gmsh gmsh_fault galerkin scheme norm
    failure vtu export locale box guard assembly hardened soundness steady term stated function mathml)
  add_core_program(${topic})
  add_core_test(${topic} ${topic})
endforeach()

add_core_program(generated_code)
foreach(language c fortran python freefem numpy ufl moose julia matlab)
  add_core_test(generated_${language} generated_code GENERATED_LANGUAGE=${language})
endforeach()

add_test(NAME core.sympy_fields WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} COMMAND sh -c
  "/usr/bin/python3 -c 'import sympy' || exit 77
   /usr/bin/python3 drivers/derive_with_sympy.py | diff - support/sympy_fields.h")
set_tests_properties(core.sympy_fields PROPERTIES LABELS unit SKIP_RETURN_CODE 77 TIMEOUT 300)

# Further arguments are the numbers of ranks.
function(add_parallel_tests topic)
  foreach(ranks IN LISTS ARGN)
    add_test(NAME core.${topic}_${ranks} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks}
      ${MPIEXEC_PREFLAGS} $<TARGET_FILE:core_${topic}_test> ${MPIEXEC_POSTFLAGS})
    set_tests_properties(core.${topic}_${ranks} PROPERTIES
      LABELS mpi PROCESSORS ${ranks} TIMEOUT 300 ENVIRONMENT "${mpi_test_environment}")
    # MPICH's ranks spin while they wait, so that with too few cores seconds become many minutes.
    if(NOT VERIFEM_MPI_IS_OPEN_MPI AND ranks GREATER MPIEXEC_MAX_NUMPROCS)
      set_tests_properties(core.${topic}_${ranks} PROPERTIES DISABLED ON)
    endif()
  endforeach()
endfunction()

add_core_program(parallel)
add_parallel_tests(parallel 1 2 3)

# These hold on any number of ranks.
foreach(topic coupled fault preconditioner)
  add_core_program(${topic})
  add_core_test(${topic} ${topic})
  add_parallel_tests(${topic} 2)
endforeach()

# Each vector path is a test of its own, so that one which the processor lacks shows as skipped.
foreach(topic program peer)
  add_core_program(${topic})
  foreach(path portable avx2 avx512)
    add_core_test(${topic}_${path} ${topic} VECTOR_PATH=${path})
  endforeach()
endforeach()
add_parallel_tests(peer 2)
# Valgrind decodes fewer instructions than a processor does, and must run the code that we generate.
# It cannot run a program that was built with a sanitizer.
if(NOT CMAKE_C_FLAGS MATCHES "sanitize")
  add_test(NAME core.valgrind COMMAND sh -c
    "command -v valgrind || exit 77; valgrind -q --tool=none '$<TARGET_FILE:core_program_test>'")
  set_tests_properties(core.valgrind PROPERTIES LABELS unit SKIP_RETURN_CODE 77 TIMEOUT 300
    ENVIRONMENT "${mpi_test_environment};OMPI_MCA_ess_singleton_isolated=1;VECTOR_PATH=avx2")
endif()


if(VERIFEM_FUZZ AND NOT CMAKE_C_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "VERIFEM_FUZZ needs clang")
endif()
add_library(verifem_fuzz_replay OBJECT fuzz/replay.c)

# add_fuzzer(<parser> <library> <folder of inputs>...) builds fuzz/<parser>.c. With VERIFEM_FUZZ it
# is for ci/fuzz, which instruments the libraries; else it is a test that replays the inputs.
function(add_fuzzer parser library)
  add_executable(fuzz_${parser} fuzz/${parser}.c)
  target_link_libraries(fuzz_${parser} PRIVATE ${library} m)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE folders)
  if(VERIFEM_FUZZ)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
    list(JOIN folders "\n" lines)
    file(WRITE ${PROJECT_BINARY_DIR}/${parser}.seeds "${lines}\n")
    return()
  endif()
  target_link_libraries(fuzz_${parser} PRIVATE verifem_fuzz_replay)
  list(TRANSFORM folders APPEND /*)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${folders})
  add_test(NAME fuzz.${parser} COMMAND fuzz_${parser} ${inputs})
  set_tests_properties(fuzz.${parser} PROPERTIES LABELS unit TIMEOUT 300)
endfunction()

add_fuzzer(formula verifem_static core/tests/fuzz/formula)
add_fuzzer(gmsh verifem_static core/tests/data)
target_link_libraries(core_preconditioner_test PRIVATE HYPRE::HYPRE)
