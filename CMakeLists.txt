cmake_minimum_required(VERSION 3.18)
project(verifem VERSION 0.3.0 LANGUAGES C
  DESCRIPTION "Verification harness for finite element solvers of nonlinear parabolic equations")

set(top_level OFF)
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(top_level ON)
endif()
option(VERIFEM_TESTS "Build the tests" ${top_level})
option(VERIFEM_WERROR "Treat warnings in the sources as errors" OFF)
option(VERIFEM_FUZZ "Build the libFuzzer targets (clang only)" OFF)
if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  # The build type is the parent's to set. These flags reach only our own folders.
  string(PREPEND CMAKE_C_FLAGS "${CMAKE_C_FLAGS_RELEASE} ")
endif()

include(core/cmake/arithmetic.cmake)
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_definitions(_DEFAULT_SOURCE _XOPEN_SOURCE=700 $<$<PLATFORM_ID:Darwin>:_DARWIN_C_SOURCE>)
add_compile_options(-Wall -Wextra)
set(strict_warnings -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wstrict-prototypes
  -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wdouble-promotion -Wformat=2 -Wvla -Wundef
  $<$<BOOL:${VERIFEM_WERROR}>:-Werror>)

# An active conda environment that has HYPRE comes first for all libraries, so that none is paired
# with the system's headers.
if(DEFINED ENV{CONDA_PREFIX} AND EXISTS "$ENV{CONDA_PREFIX}/include/HYPRE.h")
  list(APPEND CMAKE_PREFIX_PATH "$ENV{CONDA_PREFIX}")
endif()
# An installed verifem finds its libraries where the build found them.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH AND NOT CMAKE_INSTALL_PREFIX STREQUAL "/usr")
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
endif()

include(GNUInstallDirs)
find_package(MPI REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)

if(VERIFEM_TESTS)
  enable_testing()
  pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)
  # Open MPI refuses root and more ranks than cores, unless it is told otherwise.
  set(mpi_test_environment OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
    OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_pml=ob1
    PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe PRTE_MCA_hwloc_default_binding_policy=none)
endif()

add_subdirectory(core)
add_subdirectory(verify)
include(verify/cmake/verifem-cases.cmake)
include(verify/cmake/install.cmake)
if(VERIFEM_TESTS)
  add_subdirectory(verify/tests)
  add_subdirectory(cases)
endif()
