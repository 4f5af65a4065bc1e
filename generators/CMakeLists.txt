add_library(katspp_generators STATIC)
katspp_layer_sources(sources)
katspp_add_sources(katspp_generators ${sources})

add_library(katspp::generators ALIAS katspp_generators)
target_include_directories(katspp_generators PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_options(katspp_generators PRIVATE ${KATSPP_LIBRARY_OPTIONS})
target_link_libraries(katspp_generators PUBLIC katspp_lib PRIVATE fmt::fmt)

katspp_add_tests(generators_test katspp_generators)
