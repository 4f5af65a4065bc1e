include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

katspp_add_layer(katspp_harness)
add_library(katspp::harness ALIAS katspp_harness)
target_include_directories(katspp_harness PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(katspp_harness
  PUBLIC katspp_lib
  PRIVATE katspp_generators Boost::program_options fmt::fmt TBB::tbb tomlplusplus::tomlplusplus
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

find_file(KATSPP_CHART_JS NAMES chart.min.js chart.js REQUIRED
          PATHS /usr/share/javascript/chart.js /usr/share/nodejs/chart.js/dist)
file(GLOB embedded CONFIGURE_DEPENDS suites/*.toml report/page/*)
katspp_embed(katspp_harness ${embedded} ${KATSPP_CHART_JS})

include(${PROJECT_SOURCE_DIR}/cmake/BuildFacts.cmake)
katspp_add_build_facts(katspp_harness)

add_executable(katspp_program)
katspp_add_sources(katspp_program ${CMAKE_CURRENT_SOURCE_DIR}/cli/main.cpp)
target_link_libraries(katspp_program PRIVATE katspp_harness)
set_target_properties(katspp_program PROPERTIES
  OUTPUT_NAME katspp RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(KATSPP_TESTS)
  add_executable(katspp_faulty)
  katspp_add_sources(katspp_faulty ${CMAKE_CURRENT_SOURCE_DIR}/testing/faulty/main.cpp)
  target_link_libraries(katspp_faulty PRIVATE katspp_harness)

  # The programs that the harness's tests start.
  add_library(katspp_tested_programs INTERFACE)
  target_compile_definitions(katspp_tested_programs INTERFACE
    KATSPP_PROGRAM="$<TARGET_FILE:katspp_program>"
    KATSPP_FAULTY_PROGRAM="$<TARGET_FILE:katspp_faulty>")
  add_dependencies(katspp_tested_programs katspp_program katspp_faulty)
  katspp_add_tests(katspp_harness katspp_generators katspp_tested_programs)
endif()
