// Lists of nodes in JSON, by name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lib/io/json/json_value.hpp"
#include "lib/io/matrix/node_names.hpp"

namespace katspp::io {

std::string json_nodes(const Instance& instance, const std::vector<Node>& nodes);

/// Refuses an unknown node.
std::vector<Node> read_json_nodes(const JsonValue& list, std::string_view what,
                                  const NodeIndex& index);

}  // namespace katspp::io
