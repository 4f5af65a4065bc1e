include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

add_library(katspp_harness STATIC)
katspp_layer_sources(sources)
# What runs once for a command or a batch, and not for each job, gains nothing from -O3.
katspp_split_off(katspp_harness_once katspp_harness
  "/harness/((cli|cluster|compare|history|report|selftest|statistics|stress|suite|runner/failures)/|.*/(batch|run_info|matcher_reply)\\.cpp)")
target_compile_options(katspp_harness_once PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-O1>)
katspp_add_sources(katspp_harness ${sources})
if(NOT KATSPP_UNITY)
  target_precompile_headers(katspp_harness PRIVATE ${katspp_common_headers})
  target_precompile_headers(katspp_harness_once PRIVATE ${katspp_common_headers})
endif()

# The calibration workload is compiled alone and alike in every build, so that its time is the same.
set_source_files_properties(system/calibration.cpp PROPERTIES
  COMPILE_OPTIONS -O2 SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

add_library(katspp::harness ALIAS katspp_harness)
target_include_directories(katspp_harness PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(katspp_harness
  PUBLIC katspp_lib katspp_generators
  PRIVATE Boost::program_options fmt::fmt TBB::tbb tomlplusplus::tomlplusplus
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

find_file(KATSPP_CHART_JS NAMES chart.min.js chart.js REQUIRED
          PATHS /usr/share/javascript/chart.js /usr/share/nodejs/chart.js/dist)
file(GLOB embedded CONFIGURE_DEPENDS suite/builtin/*.toml report/page/*)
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

  # A released commit's examples see only the installed headers, as its users' programs do.
  set(released ${PROJECT_SOURCE_DIR}/testdata/released/0c16514/programs)
  add_executable(released_route ${released}/route.cpp)
  target_link_libraries(released_route PRIVATE katspp::katspp)
  add_executable(released_my_katspp ${released}/my_katspp.cpp)
  target_link_libraries(released_my_katspp PRIVATE katspp::harness)
  set_target_properties(released_route released_my_katspp PROPERTIES CXX_STANDARD 20)

  # The programs that the harness's tests start.
  add_library(katspp_tested_programs INTERFACE)
  target_compile_definitions(katspp_tested_programs INTERFACE
    KATSPP_PROGRAM="$<TARGET_FILE:katspp_program>"
    KATSPP_FAULTY_PROGRAM="$<TARGET_FILE:katspp_faulty>"
    KATSPP_RELEASED_ROUTE="$<TARGET_FILE:released_route>"
    KATSPP_RELEASED_MY_KATSPP="$<TARGET_FILE:released_my_katspp>")
  add_dependencies(katspp_tested_programs
    katspp_program katspp_faulty released_route released_my_katspp)
  katspp_add_tests(harness_test katspp_harness katspp_tested_programs)
endif()
