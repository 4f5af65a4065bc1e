// Which vector instructions the kernels use on this machine.
#pragma once

#include <string>

namespace katspp::base {

/// Highway's name for the target that run-time dispatch chooses, such as "AVX2".
std::string vector_target();

}  // namespace katspp::base
