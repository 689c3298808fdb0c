# find_package(verifem) gives verifem::verifem, verifem::program and verifem_add_cases.
include(CMakeFindDependencyMacro)

# FindMPI needs a C compiler, which a project in another language has not looked for.
if(NOT CMAKE_C_COMPILER_LOADED)
  enable_language(C)
endif()
find_dependency(MPI COMPONENTS C)

include("${CMAKE_CURRENT_LIST_DIR}/verifem-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/verifem-cases.cmake")
