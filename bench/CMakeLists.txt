find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(katspp_bench)
katspp_add_sources(katspp_bench ${sources})
target_link_libraries(katspp_bench PRIVATE katspp_harness benchmark::benchmark fmt::fmt)

add_executable(slowed_katspp)
katspp_add_sources(slowed_katspp ${CMAKE_CURRENT_SOURCE_DIR}/ab/slowed_katspp.cpp)
target_link_libraries(slowed_katspp PRIVATE katspp_harness)
