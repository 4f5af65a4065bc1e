# The target katspp_python leaves the whole package in this folder of the build, ready to import.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/katspp)

Python_add_library(katspp_core MODULE WITH_SOABI)
file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
katspp_add_sources(katspp_core ${sources})
# Parsing pybind11 takes longer than all of these sources, so they are one unit in every build.
set_target_properties(katspp_core PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden
  UNITY_BUILD ON EXCLUDE_FROM_ALL ON)
target_compile_definitions(katspp_core PRIVATE KATSPP_VERSION="${PROJECT_VERSION}")
target_link_libraries(katspp_core PRIVATE katspp_harness fmt::fmt pybind11::headers)
# The static libraries' symbols stay inside, where they cannot clash with another module's.
target_link_options(katspp_core PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB files CONFIGURE_DEPENDS katspp/*.py katspp/*.pyi katspp/py.typed)
add_custom_target(katspp_python VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${files} ${package}
  COMMENT "Gathering the Python package")
add_dependencies(katspp_python katspp_core)
