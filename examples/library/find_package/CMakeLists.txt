# Uses an installed katspp. If its prefix is not a system one, pass -DCMAKE_PREFIX_PATH=PREFIX.
cmake_minimum_required(VERSION 3.25)
project(katspp_installed LANGUAGES CXX)

find_package(katspp 1.0 REQUIRED)

add_executable(route ../route.cpp)
target_link_libraries(route PRIVATE katspp::katspp)

add_executable(my_katspp ../my_katspp.cpp)
target_link_libraries(my_katspp PRIVATE katspp::harness)

find_package(GTest)
if(GTest_FOUND)
  add_executable(my_solver_test ../my_solver_test.cpp)
  target_link_libraries(my_solver_test PRIVATE katspp::harness GTest::gtest_main)
  target_compile_definitions(my_solver_test PRIVATE
    MY_SUITE="${PROJECT_SOURCE_DIR}/../my_solver.toml")
endif()
