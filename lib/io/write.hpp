// What can be known about writing an instance before there is one.
#pragma once

#include <string>

namespace katspp::io {

/// Throws the InputError that write_instance() would for this path, whatever the instance.
void require_instance_path(const std::string& path);

}  // namespace katspp::io
