include(CheckLibraryExists)
include(cmake/hypre.cmake)
include(cmake/iconv.cmake)

find_path(METIS_INCLUDE_DIR metis.h REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)
verifem_find_iconv(iconv ${hypre_includes} ${METIS_INCLUDE_DIR} ${MPI_C_INCLUDE_DIRS})

# How any source of the core is compiled.
add_library(verifem_core_options INTERFACE)
target_include_directories(verifem_core_options INTERFACE include src)
target_include_directories(verifem_core_options SYSTEM INTERFACE ${METIS_INCLUDE_DIR})
target_compile_options(verifem_core_options INTERFACE -fno-math-errno -fno-semantic-interposition)
target_link_libraries(verifem_core_options INTERFACE MPI::MPI_C HYPRE::HYPRE)
set(libraries ${METIS_LIBRARY} ${iconv} m)

function(add_kernels path width)
  add_library(verifem_${path} OBJECT src/simd/kernels.c)
  target_link_libraries(verifem_${path} PRIVATE verifem_core_options)
  target_compile_definitions(verifem_${path} PRIVATE PATH=${path} WIDTH=${width})
  target_compile_options(verifem_${path} PRIVATE ${strict_warnings} -ffp-contract=fast ${ARGN})
  set(objects ${objects} $<TARGET_OBJECTS:verifem_${path}> PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
list(FILTER sources EXCLUDE REGEX "/kernels\\.c$")
add_library(verifem_objects OBJECT ${sources})
target_link_libraries(verifem_objects PRIVATE verifem_core_options)
target_compile_options(verifem_objects PRIVATE ${strict_warnings})
set(objects $<TARGET_OBJECTS:verifem_objects>)

add_kernels(portable 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  add_kernels(avx2 4 -mavx2 -mfma)
  add_kernels(avx512 8 -mavx512f -mavx512dq -mfma)
  target_compile_definitions(verifem_objects PRIVATE HAVE_X86_KERNELS)
  # glibc has had five vector functions since 2.22, and the others since 2.35.
  check_library_exists(mvec _ZGVdN4v_exp "" VERIFEM_HAVE_LIBMVEC_2_22)
  check_library_exists(mvec _ZGVdN4v_expm1 "" VERIFEM_HAVE_LIBMVEC_2_35)
  if(VERIFEM_HAVE_LIBMVEC_2_22)
    set(later $<$<BOOL:${VERIFEM_HAVE_LIBMVEC_2_35}>:LIBMVEC_2_35>)
    target_compile_definitions(verifem_avx2 PRIVATE LIBMVEC_PREFIX=_ZGVdN4 ${later})
    target_compile_definitions(verifem_avx512 PRIVATE LIBMVEC_PREFIX=_ZGVeN8 ${later})
    list(APPEND libraries mvec)
  endif()
endif()

set(core_objects ${objects} PARENT_SCOPE)

# The program and the tests link this one.
add_library(verifem_static STATIC ${objects})
target_include_directories(verifem_static PUBLIC include)
target_link_libraries(verifem_static PUBLIC MPI::MPI_C PRIVATE HYPRE::HYPRE ${libraries})

# Users link this one, which exports only the names that start with vf_.
add_library(verifem_shared SHARED ${objects})
add_library(verifem::verifem ALIAS verifem_shared)
set_target_properties(verifem_shared PROPERTIES
  OUTPUT_NAME verifem EXPORT_NAME verifem VERSION ${PROJECT_VERSION} SOVERSION 2)
target_include_directories(verifem_shared PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(verifem_shared PUBLIC MPI::MPI_C PRIVATE ${libraries})
if(hypre_archive)
  # HYPRE's own build is not position-independent, so the user's program links it, after us.
  target_link_libraries(verifem_shared INTERFACE ${hypre_archive})
  target_link_options(verifem_shared PRIVATE
    "$<$<PLATFORM_ID:Darwin>:SHELL:-undefined dynamic_lookup>")
else()
  target_link_libraries(verifem_shared PRIVATE HYPRE::HYPRE)
endif()
set(hypre_archive ${hypre_archive} PARENT_SCOPE)
if(NOT APPLE)
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: vf_*; local: *; };\n")
  target_link_options(verifem_shared PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map")
endif()

if(VERIFEM_TESTS)
  add_subdirectory(tests)
endif()
