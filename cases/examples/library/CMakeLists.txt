# A project of its own that uses verifem: installed, or fetched if VERIFEM_REPOSITORY is set.
cmake_minimum_required(VERSION 3.18)
project(rod LANGUAGES C)

set(VERIFEM_REPOSITORY "" CACHE STRING "A git URL to fetch verifem from")
set(VERIFEM_REVISION main CACHE STRING "The branch, tag or commit to fetch")
if(VERIFEM_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(verifem GIT_REPOSITORY ${VERIFEM_REPOSITORY} GIT_TAG ${VERIFEM_REVISION})
  FetchContent_MakeAvailable(verifem)
else()
  find_package(verifem 0.1 REQUIRED)
endif()

add_executable(order order.c)
target_link_libraries(order PRIVATE verifem::verifem m)

enable_testing()
add_test(NAME order COMMAND order)
verifem_add_cases(rod.yaml)
