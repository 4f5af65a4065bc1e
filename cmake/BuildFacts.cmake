# Compiles the facts of harness/system/build_facts.hpp into a target. The commit is read at every
# build, by running this file as a script, so that it cannot go stale.
if(CMAKE_SCRIPT_MODE_FILE)
  if(EXISTS ${source_dir}/.git)
    execute_process(COMMAND git -C ${source_dir} describe --always --dirty --abbrev=40 --exclude=*
                    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
  if(NOT commit)
    set(commit unknown)
  endif()
  file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include "harness/system/build_facts.hpp"

const katspp::system::BuildFacts katspp::system::kBuildFacts = {
    "@version@", "@commit@", "@compiler@", R"flags(@flags@)flags"};
]])
  return()
endif()

function(katspp_add_build_facts target)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/build_facts.cpp)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  string(JOIN " " flags ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}} ${KATSPP_LIBRARY_OPTIONS})
  add_custom_target(katspp_build_facts BYPRODUCTS ${source} VERBATIM
    COMMAND ${CMAKE_COMMAND} -Dsource_dir=${PROJECT_SOURCE_DIR} -Doutput=${source}
            -Dversion=${PROJECT_VERSION} "-Dflags=${flags}"
            "-Dcompiler=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Reading the commit")
  target_sources(${target} PRIVATE ${source})
  add_dependencies(${target} katspp_build_facts)
endfunction()
