# How sources become targets. A file's name says how it is built:
#   *_test.cpp   part of its layer's tests
#   *_fuzz.cpp   a libFuzzer target
#   *_lemon.cpp  compiled as C++17, because LEMON 1.3.1 does not compile as C++20
#   *_simd.cpp   includes itself once for each Highway target, so it is compiled alone

# Adds sources to a target, with the project's options and one unity group for each folder.
function(katspp_add_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Fused multiply-adds would make generated instances differ between machines.
  target_compile_options(${target} PRIVATE
    -ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers $<$<BOOL:${KATSPP_WERROR}>:-Werror>
    # GCC 12 raises these falsely inside std::string and fmt, once they are inlined.
    "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-stringop-overflow>")
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 20 CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
    UNITY_BUILD ${KATSPP_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(source MATCHES "_lemon\\.cpp$")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -std=c++17)
    elseif(NOT source MATCHES "_simd\\.cpp$")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP "in_${group}")
    endif()
  endforeach()
endfunction()

# A static library of every source below the current folder.
function(katspp_add_layer target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "(_test|_fuzz|/main)\\.cpp$")
  add_library(${target} STATIC)
  katspp_add_sources(${target} ${sources})
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# One test program for each top folder of a layer: lib/io/ gives lib_io_test. It links that layer
# and those below, so a dependency in the wrong direction fails to link.
function(katspp_add_tests layer)
  if(NOT KATSPP_TESTS)
    return()
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH relative ${PROJECT_SOURCE_DIR} ${source})
    string(REGEX MATCH "^[^/]+/([^/]+/)?" folder ${relative})
    string(REPLACE "/" "_" test "${folder}test")
    list(APPEND tests ${test})
    list(APPEND ${test}_sources ${source})
  endforeach()
  list(REMOVE_DUPLICATES tests)
  foreach(test IN LISTS tests)
    add_executable(${test})
    katspp_add_sources(${test} ${${test}_sources})
    # Tests spend their time in the code under test; optimising them only slows the build.
    target_compile_options(${test} PRIVATE -O0)
    target_compile_definitions(${test} PRIVATE KATSPP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${test} PRIVATE ${layer} ${ARGN} fmt::fmt GTest::gmock GTest::gtest_main)
    gtest_discover_tests(${test} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                         PROPERTIES TIMEOUT 600)
  endforeach()
endfunction()
