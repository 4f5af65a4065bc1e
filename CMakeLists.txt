cmake_minimum_required(VERSION 3.25)
project(katspp VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Multiple traveling salesmen in asymmetric metrics")

option(KATSPP_TESTS "Build the tests" OFF)
option(KATSPP_BENCHMARKS "Build the benchmarks" OFF)
option(KATSPP_FUZZ "Build the libFuzzer targets, which need Clang" OFF)
option(KATSPP_WERROR "Treat compiler warnings as errors" OFF)
option(KATSPP_UNITY "Compile the sources of each folder together, which is much faster" ON)
set(KATSPP_LIBRARY_OPTIONS "" CACHE STRING "Further compiler options for lib/ and generators/")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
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
