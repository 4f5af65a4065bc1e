katspp_add_layer(katspp_generators)
target_compile_options(katspp_generators PRIVATE ${KATSPP_LIBRARY_OPTIONS})
target_link_libraries(katspp_generators PUBLIC katspp_lib PRIVATE fmt::fmt)

katspp_add_tests(katspp_generators)
