# How sources become targets. A file's name says how it is built:
#   *_test.cpp   part of its layer's tests
#   *_fuzz.cpp   a libFuzzer target
#   *_lemon.cpp  compiled as C++17, because LEMON 1.3.1 does not compile as C++20
#   *_simd.cpp   includes itself once for each Highway target, so it is compiled alone

# Nearly every source needs these, and parsing them takes longer than most sources' own code.
set(katspp_common_headers
    <algorithm> <array> <atomic> <chrono> <cmath> <deque> <filesystem> <fstream> <functional> <map>
    <memory> <mutex> <numeric> <optional> <set> <span> <sstream> <string> <vector> <fmt/core.h>)

# "lib_io_" for any source in or below lib/io/.
function(katspp_top_folder source result)
  file(RELATIVE_PATH relative ${PROJECT_SOURCE_DIR} ${source})
  string(REGEX MATCH "^[^/]+/([^/]+/)?" folder ${relative})
  string(REPLACE "/" "_" name ${folder})
  set(${result} ${name} PARENT_SCOPE)
endfunction()

# Each unit instantiates the same standard templates again, so the fewer units the better. Those of
# the library are its top folders. The harness's sources use so many templates that each of its
# targets is one unit, and a second for the sources that use nlohmann::json.
function(katspp_unity_group source result)
  katspp_top_folder(${source} group)
  if(source MATCHES "_lemon\\.cpp$")
    set(group lemon_)
  elseif(group MATCHES "^harness_" AND NOT source MATCHES "_test\\.cpp$")
    file(STRINGS ${source} json_includes REGEX "^#include .*(nlohmann/json|specs_json)\\.hpp")
    if(json_includes)
      set(group json_)
    else()
      set(group harness_)
    endif()
  endif()
  set(${result} ${group}unit PARENT_SCOPE)
endfunction()

# Adds sources to a target, with the project's options.
function(katspp_add_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Fused multiply-adds would make generated instances differ between machines.
  target_compile_options(${target} PRIVATE
    -ffp-contract=off -fno-semantic-interposition
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers $<$<BOOL:${KATSPP_WERROR}>:-Werror>
    # GCC 12 raises these falsely inside std::string and fmt, once they are inlined.
    "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-stringop-overflow>")
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 20 CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD ${KATSPP_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    if(source MATCHES "_simd\\.cpp$")
      set_source_files_properties(${source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    else()
      katspp_unity_group(${source} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# The sources below the current folder, without tests and programs.
function(katspp_layer_sources result)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "(_test|_fuzz|/main)\\.cpp$")
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Moves the `sources` that match `pattern` into an object library with options of its own, which
# becomes a part of `target`.
function(katspp_split_off part target pattern)
  set(matching ${sources})
  list(FILTER matching INCLUDE REGEX ${pattern})
  list(FILTER sources EXCLUDE REGEX ${pattern})
  set(sources ${sources} PARENT_SCOPE)
  add_library(${part} OBJECT)
  katspp_add_sources(${part} ${matching})
  target_include_directories(${part} PRIVATE $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
  target_compile_definitions(${part} PRIVATE $<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>)
  target_compile_options(${part} PRIVATE $<TARGET_PROPERTY:${target},COMPILE_OPTIONS>)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${part}>)
endfunction()

# One test program for each layer, which links that layer and those below.
function(katspp_add_tests test layer)
  if(NOT KATSPP_TESTS)
    return()
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${test})
  katspp_add_sources(${test} ${sources})
  # Tests spend their time in the code under test; optimising them only slows the build.
  target_compile_options(${test} PRIVATE -O0)
  target_compile_definitions(${test} PRIVATE KATSPP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_precompile_headers(${test} PRIVATE
    ${katspp_common_headers} <gmock/gmock.h> <gtest/gtest.h>)
  target_link_libraries(${test} PRIVATE ${layer} ${ARGN} fmt::fmt GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${test} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES TIMEOUT 600)
endfunction()
