cmake_minimum_required(VERSION 3.25)
project(katspp VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Multiple traveling salesmen in asymmetric metrics")

option(KATSPP_TESTS "Build the tests" OFF)
option(KATSPP_BENCHMARKS "Build the benchmarks" OFF)
option(KATSPP_FUZZ "Build the libFuzzer targets, which need Clang" OFF)
option(KATSPP_WERROR "Treat compiler warnings as errors" OFF)
option(KATSPP_UNITY "Compile many sources as one unit, which is much faster" ON)
option(KATSPP_CCACHE "Compile through ccache, if it is installed" OFF)
option(KATSPP_INSTALL "Define the installation and the Debian package" ${PROJECT_IS_TOP_LEVEL})
set(KATSPP_LIBRARY_OPTIONS "" CACHE STRING "Further compiler options for lib/ and generators/")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(KATSPP_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  find_program(KATSPP_CCACHE_PROGRAM ccache)
  if(KATSPP_CCACHE_PROGRAM)
    # These settings let it cache what uses precompiled headers, and share it between checkouts.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_INODECACHE=1 CCACHE_SLOPPINESS=pch_defines,time_macros ${KATSPP_CCACHE_PROGRAM})
  endif()
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(lib)
add_subdirectory(generators)
add_subdirectory(harness)
if(KATSPP_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(KATSPP_FUZZ)
  include(cmake/Fuzz.cmake)
endif()
if(KATSPP_INSTALL)
  include(cmake/Install.cmake)
endif()
