# verifem_add_cases(<case file>... [PREFIX <text>] [LABELS <label>...] [BASELINES <folder>]
#                   [ALLOW_COMMANDS] [ARGUMENTS <argument>...])
#
# Adds a ctest test for each case file, named after it. The test passes if all its gates hold, and
# leaves its report in verifem-out/<name> under the current build folder.
function(verifem_add_cases)
  cmake_parse_arguments(PARSE_ARGV 0 arg "ALLOW_COMMANDS" "PREFIX;BASELINES" "LABELS;ARGUMENTS")
  if(arg_ALLOW_COMMANDS)
    list(APPEND arg_ARGUMENTS --allow-commands)
  endif()
  if(arg_BASELINES)
    get_filename_component(folder "${arg_BASELINES}" ABSOLUTE)
    list(APPEND arg_ARGUMENTS --baselines "${folder}")
  endif()
  foreach(case IN LISTS arg_UNPARSED_ARGUMENTS)
    get_filename_component(path "${case}" ABSOLUTE)
    get_filename_component(name "${case}" NAME_WLE)
    add_test(NAME "${arg_PREFIX}${name}" COMMAND $<TARGET_FILE:verifem::program>
      run "${path}" --jobs 1
      --out "${CMAKE_CURRENT_BINARY_DIR}/verifem-out/${arg_PREFIX}${name}" ${arg_ARGUMENTS})
    set_tests_properties("${arg_PREFIX}${name}" PROPERTIES LABELS "${arg_LABELS}")
  endforeach()
endfunction()
