# Builds katspp from its repository. Pass -DKATSPP_URL=URL, and -DKATSPP_TAG=COMMIT to pin it.
cmake_minimum_required(VERSION 3.25)
project(katspp_fetched LANGUAGES CXX)

set(KATSPP_URL "" CACHE STRING "The git URL of katspp")
set(KATSPP_TAG main CACHE STRING "A branch, tag or commit of katspp")

include(FetchContent)
FetchContent_Declare(katspp GIT_REPOSITORY "${KATSPP_URL}" GIT_TAG "${KATSPP_TAG}")
FetchContent_MakeAvailable(katspp)

add_executable(route ../route.cpp)
target_link_libraries(route PRIVATE katspp::katspp)

add_executable(my_katspp ../my_katspp.cpp)
target_link_libraries(my_katspp PRIVATE katspp::harness)
