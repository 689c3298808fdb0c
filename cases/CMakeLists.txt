# A test for each case, labelled with its folder.
foreach(folder paper outside theory mms properties bench)
  file(GLOB cases CONFIGURE_DEPENDS ${folder}/*.yaml)
  verifem_add_cases(${cases} PREFIX ${folder}. LABELS ${folder} REQUIRE_BASELINE
    BASELINES ${PROJECT_SOURCE_DIR}/baselines)
endforeach()

# The same gates and baselines hold on two ranks. Open MPI leaks as it starts and stops, so leaks are
# looked for on one rank, and in the core's own tests of several.
foreach(folder outside mms properties)
  add_test(NAME ${folder}.on-two-ranks COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2
    $<TARGET_FILE:verifem::program> run ${CMAKE_CURRENT_SOURCE_DIR}/${folder} --require-baseline
    --baselines ${PROJECT_SOURCE_DIR}/baselines
    --out ${CMAKE_CURRENT_BINARY_DIR}/verifem-out/${folder}.on-two-ranks)
  set_tests_properties(${folder}.on-two-ranks PROPERTIES
    LABELS ${folder} PROCESSORS 2 TIMEOUT 900
    ENVIRONMENT "${mpi_test_environment};LSAN_OPTIONS=detect_leaks=0")
endforeach()

# examples/library is also a project of its own, which ci/package builds.
add_executable(example_order examples/library/order.c)
target_link_libraries(example_order PRIVATE verifem::verifem m)
target_compile_options(example_order PRIVATE ${strict_warnings})
add_test(NAME examples.order COMMAND example_order)
set_tests_properties(examples.order PROPERTIES
  LABELS examples ENVIRONMENT "${mpi_test_environment}")
verifem_add_cases(examples/library/rod.yaml PREFIX examples. LABELS examples REQUIRE_BASELINE
  BASELINES ${PROJECT_SOURCE_DIR}/baselines)

set(example ${CMAKE_CURRENT_SOURCE_DIR}/examples/freefem)
foreach(check forcing right planted-bug)
  set(name examples.freefem-${check})
  add_test(NAME ${name} COMMAND sh ${example}/check.sh ${check} $<TARGET_FILE:verifem::program>
    ${example} ${CMAKE_CURRENT_BINARY_DIR}/verifem-out/${name})
  set_tests_properties(${name} PROPERTIES LABELS examples SKIP_RETURN_CODE 77)
endforeach()
