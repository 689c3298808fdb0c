# Finds HYPRE, and refuses one that cannot work. It gives the target HYPRE::HYPRE, and sets
#   hypre_includes   the folders of its headers
#   hypre_archive    if it is static: its file, and the libraries that it needs
include(CheckCSourceCompiles)
include(CheckCSourceRuns)
include(CheckSymbolExists)
include(CMakePushCheckState)

set(HYPRE_EXTRA_LIBRARIES "" CACHE STRING "Further libraries that a static HYPRE needs")
set(hypre_includes "")
set(hypre_archive "")
if(TARGET HYPRE::HYPRE) # A parent project has chosen it.
  return()
endif()

if(NOT HYPRE_ROOT)
  set(HYPRE_ROOT "$ENV{HYPRE_ROOT}")
endif()
set(places HINTS ENV HYPRE_DIR)
if(HYPRE_ROOT)
  get_filename_component(HYPRE_ROOT "${HYPRE_ROOT}" ABSOLUTE)
  set(places PATHS "${HYPRE_ROOT}" NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  # What was found in this build folder before does not outweigh the root.
  foreach(variable HYPRE_DIR HYPRE_INCLUDE_DIR HYPRE_LIBRARY)
    string(FIND "${${variable}}/" "${HYPRE_ROOT}/" position)
    if(NOT position EQUAL 0)
      unset(${variable} CACHE)
    endif()
  endforeach()
endif()

# Only a HYPRE that was built with CMake has a package, and the one that is named may have none.
if(NOT HYPRE_LIBRARY)
  find_package(HYPRE CONFIG QUIET ${places})
endif()
if(TARGET HYPRE::HYPRE)
  get_target_property(hypre_includes HYPRE::HYPRE INTERFACE_INCLUDE_DIRECTORIES)
  get_target_property(hypre_file HYPRE::HYPRE LOCATION)
else()
  # Debian's builds with 64-bit indices are libHYPRE64 and libHYPRE64m, each with its own headers.
  find_library(HYPRE_LIBRARY NAMES HYPRE HYPRE64 HYPRE64m ${places}
    PATH_SUFFIXES lib lib64 lib/${CMAKE_LIBRARY_ARCHITECTURE})
  string(REGEX MATCH "libHYPRE(64m?)" width "${HYPRE_LIBRARY}")
  set(width "${CMAKE_MATCH_1}")
  find_path(HYPRE_INCLUDE_DIR HYPRE.h ${places}
    PATH_SUFFIXES include/hypre${width} hypre${width} include)
  if(HYPRE_ROOT AND NOT (HYPRE_INCLUDE_DIR AND HYPRE_LIBRARY))
    message(FATAL_ERROR "HYPRE_ROOT is ${HYPRE_ROOT}, which holds no HYPRE: it needs "
      "include/HYPRE.h, and libHYPRE in lib or lib64.")
  elseif(NOT (HYPRE_INCLUDE_DIR AND HYPRE_LIBRARY))
    message(FATAL_ERROR "HYPRE was not found. Set HYPRE_ROOT to where it is installed.")
  endif()
  set(hypre_includes "${HYPRE_INCLUDE_DIR}")
  set(hypre_file "${HYPRE_LIBRARY}")
  add_library(HYPRE::HYPRE UNKNOWN IMPORTED GLOBAL)
  set_target_properties(HYPRE::HYPRE PROPERTIES
    IMPORTED_LOCATION "${hypre_file}" INTERFACE_INCLUDE_DIRECTORIES "${hypre_includes}")
endif()
message(STATUS "Found HYPRE: ${hypre_file}")

# The macros that say how it was configured.
set(hypre_options "")
foreach(folder IN LISTS hypre_includes)
  if(EXISTS "${folder}/HYPRE_config.h")
    file(STRINGS "${folder}/HYPRE_config.h" hypre_options REGEX "^#define")
  endif()
endforeach()
list(TRANSFORM hypre_options REPLACE "^#define +([A-Za-z_0-9]+).*" "\\1")
foreach(option HYPRE_SINGLE HYPRE_LONG_DOUBLE HYPRE_COMPLEX HYPRE_SEQUENTIAL)
  if(option IN_LIST hypre_options)
    message(FATAL_ERROR "${hypre_file} was built with ${option}. verifem needs a HYPRE with MPI, "
      "for real numbers in double precision.")
  endif()
endforeach()

# An archive does not record what it needs.
if(hypre_file MATCHES "\\.a$")
  set(needs ${HYPRE_EXTRA_LIBRARIES})
  if(HYPRE_USING_DSUPERLU IN_LIST hypre_options)
    find_library(HYPRE_SUPERLU_DIST_LIBRARY superlu_dist)
    if(HYPRE_SUPERLU_DIST_LIBRARY)
      list(APPEND needs ${HYPRE_SUPERLU_DIST_LIBRARY})
    endif()
  endif()
  if(NOT HYPRE_USING_HYPRE_LAPACK IN_LIST hypre_options OR
      NOT HYPRE_USING_HYPRE_BLAS IN_LIST hypre_options)
    find_package(LAPACK QUIET)
    if(LAPACK_FOUND)
      list(APPEND needs ${LAPACK_LIBRARIES})
    endif()
  endif()
  if(HYPRE_USING_OPENMP IN_LIST hypre_options)
    find_package(OpenMP REQUIRED COMPONENTS C)
    list(APPEND needs ${OpenMP_C_LIBRARIES})
  endif()
  list(APPEND needs ${MPI_C_LIBRARIES} -lm)
  set_property(TARGET HYPRE::HYPRE APPEND PROPERTY INTERFACE_LINK_LIBRARIES ${needs})
  set(hypre_archive "${hypre_file}" ${needs})
endif()

# The checks are made again only if what they check has changed.
set(checked "${hypre_file};${hypre_includes};${hypre_archive};${MPI_C_LIBRARIES}")
if(checked STREQUAL VERIFEM_HYPRE_CHECKED)
  return()
endif()
unset(VERIFEM_MPI_IS_OPEN_MPI CACHE)
unset(VERIFEM_HYPRE_LINKS CACHE)
unset(VERIFEM_HYPRE_MATCHES CACHE)
cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_LIBRARIES MPI::MPI_C)
check_symbol_exists(OPEN_MPI mpi.h VERIFEM_MPI_IS_OPEN_MPI)
set(CMAKE_REQUIRED_LIBRARIES HYPRE::HYPRE MPI::MPI_C)
check_c_source_compiles("#include <HYPRE_parcsr_ls.h>
  int main(void) { HYPRE_Solver s; return (int)HYPRE_BoomerAMGCreate(&s); }" VERIFEM_HYPRE_LINKS)
# A library with wider integers also writes the second number, and one with narrower integers leaves
# the first negative. Each solve checks this again, and the width of the global indices too.
set(VERIFEM_HYPRE_MATCHES_HERE TRUE)
if(VERIFEM_HYPRE_LINKS AND NOT CMAKE_CROSSCOMPILING)
  check_c_source_runs("#include <HYPRE_utilities.h>
    int main(void) {
      HYPRE_Int v[2] = {-1, -1};
      HYPRE_VersionNumber(0, 0, 0, v);
      return v[0] != HYPRE_RELEASE_NUMBER || v[1] != -1 || v[0] < 22100;
    }" VERIFEM_HYPRE_MATCHES)
  set(VERIFEM_HYPRE_MATCHES_HERE "${VERIFEM_HYPRE_MATCHES}")
endif()
cmake_pop_check_state()

# The two families of MPI link with each other, and then crash in the first solve.
file(STRINGS "${hypre_file}" uses_open_mpi REGEX "ompi_mpi_comm_" LIMIT_COUNT 1)
if((uses_open_mpi AND NOT VERIFEM_MPI_IS_OPEN_MPI) OR (VERIFEM_MPI_IS_OPEN_MPI AND NOT uses_open_mpi))
  message(FATAL_ERROR "${hypre_file} was built with another MPI than ${MPI_C_LIBRARIES}. In a new "
    "build folder, set MPI_C_COMPILER to the mpicc that built it, or HYPRE_ROOT to another HYPRE.")
endif()
if(NOT VERIFEM_HYPRE_LINKS)
  message(FATAL_ERROR "A program does not link with ${hypre_file}. Name the libraries that it "
    "needs in HYPRE_EXTRA_LIBRARIES. The log in ${CMAKE_BINARY_DIR}/CMakeFiles has the errors.")
endif()
if(hypre_file MATCHES "libHYPRE64m" AND NOT HYPRE_MIXEDINT IN_LIST hypre_options)
  set(VERIFEM_HYPRE_MATCHES_HERE FALSE)
endif()
if(NOT VERIFEM_HYPRE_MATCHES_HERE)
  message(FATAL_ERROR "The headers in ${hypre_includes} and ${hypre_file} differ in their version "
    "or in the width of their indices, or are older than HYPRE 2.21. Set HYPRE_INCLUDE_DIR and "
    "HYPRE_LIBRARY to one installation.")
endif()
set(VERIFEM_HYPRE_CHECKED "${checked}" CACHE INTERNAL "")
