# A faulty verifem, and a test that a gate catches it, for each entry of faults.cmake.
option(VERIFEM_FAULTS "Build and test the programs with seeded faults" ON)
if(NOT VERIFEM_FAULTS)
  return()
endif()

set(usual_cases boundaries-2d curved functions linearization newton norms ritz start)
list(TRANSFORM usual_cases PREPEND theory/)

add_executable(fault_trial trial.c)
target_link_libraries(fault_trial PRIVATE verifem_harness)

add_library(fault_main OBJECT ${PROJECT_SOURCE_DIR}/verify/src/commands/main.c)
target_link_libraries(fault_main PUBLIC verifem_harness)
set_target_properties(fault_main PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# Builds all that the tests here need.
add_custom_target(faults)
add_dependencies(faults fault_trial verifem_program)

function(add_trial name claim description program)
  set(cases ${ARGN})
  if(NOT cases)
    set(cases ${usual_cases})
  endif()
  list(TRANSFORM cases REPLACE ".+" "${PROJECT_SOURCE_DIR}/cases/\\0.yaml")
  add_test(NAME faults.${name} COMMAND fault_trial ${claim} "${description}"
    $<TARGET_FILE:${program}> ${CMAKE_CURRENT_BINARY_DIR}/${name} ${cases})
  set_tests_properties(faults.${name} PROPERTIES LABELS faults TIMEOUT 900)
endfunction()

# Writes `copy` only if it changes. An edit of `original` makes the build configure again.
function(mutate original copy old new)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${original})
  file(READ ${original} source)
  string(FIND "${source}" "${old}" first)
  string(FIND "${source}" "${old}" last REVERSE)
  if(first EQUAL -1 OR NOT first EQUAL last)
    message(FATAL_ERROR "A seeded fault needs this text exactly once in ${original}:\n  ${old}\n"
      "Update the fault in ${CMAKE_CURRENT_SOURCE_DIR}/faults.cmake.")
  endif()
  string(REPLACE "${old}" "${new}" source "${source}")
  file(CONFIGURE OUTPUT ${copy} CONTENT "@source@" @ONLY)
endfunction()

# The copy defines every symbol of the original, so the linker leaves that in the archive.
function(fault name file description old new)
  cmake_parse_arguments(PARSE_ARGV 5 arg BASELINE_ONLY "" IN)
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
  mutate(${PROJECT_SOURCE_DIR}/core/src/${file} ${copy} "${old}" "${new}")
  add_executable(faulty_${name} ${copy})
  target_link_libraries(faulty_${name} PRIVATE fault_main verifem_core_options)
  set_target_properties(faulty_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_dependencies(faults faulty_${name})
  set(claim faulty)
  if(arg_BASELINE_ONLY)
    set(claim baseline-only)
  endif()
  add_trial(${name} ${claim} "${description}" faulty_${name} ${arg_IN})
  set(faults ${faults} ${name} PARENT_SCOPE)
endfunction()

add_trial(none sound "No fault" verifem_program)
include(faults.cmake)

add_custom_target(faults_table VERBATIM
  COMMAND ${CMAKE_CTEST_COMMAND} --output-on-failure
  COMMAND ${CMAKE_COMMAND} "-DFAULTS=${faults}" -DFOLDER=${CMAKE_CURRENT_BINARY_DIR}
    -DPAGE=${CMAKE_CURRENT_SOURCE_DIR}/README.md -P ${CMAKE_CURRENT_SOURCE_DIR}/table.cmake)
add_dependencies(faults_table faults)
