katspp_add_layer(katspp_lib)
add_library(katspp::katspp ALIAS katspp_lib)
set_target_properties(katspp_lib PROPERTIES OUTPUT_NAME katspp)
target_compile_options(katspp_lib PRIVATE ${KATSPP_LIBRARY_OPTIONS})
target_include_directories(katspp_lib PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(katspp_lib PRIVATE
  fmt::fmt hwy::hwy PkgConfig::katspp_clp TBB::tbb Threads::Threads ZLIB::ZLIB ${LEMON_LIBRARIES}
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

katspp_add_tests(katspp_lib hwy::hwy ZLIB::ZLIB)
