katspp_add_layer(katspp)
add_library(katspp::katspp ALIAS katspp)
target_compile_options(katspp PRIVATE ${KATSPP_LIBRARY_OPTIONS})
target_include_directories(katspp PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(katspp PRIVATE
  fmt::fmt hwy::hwy PkgConfig::katspp_clp TBB::tbb Threads::Threads ZLIB::ZLIB ${LEMON_LIBRARIES}
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

katspp_add_tests(katspp hwy::hwy ZLIB::ZLIB)
