find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(katspp_bench)
katspp_add_sources(katspp_bench ${sources})
target_link_libraries(katspp_bench PRIVATE katspp_generators benchmark::benchmark fmt::fmt)
