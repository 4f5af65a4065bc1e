#include "lib/io/json/json_nodes.hpp"

#include "lib/base/text/json_text.hpp"

namespace katspp::io {

std::string json_nodes(const Instance& instance, const std::vector<Node>& nodes) {
  std::string list = "[";
  for (const Node node : nodes) {
    list += list.size() > 1 ? ", " : "";
    list += text::json_string(instance.nodes[node]);
  }
  return list + ']';
}

std::vector<Node> read_json_nodes(const JsonValue& list, std::string_view what,
                                  const NodeIndex& index) {
  std::vector<Node> nodes;
  for (const JsonValue& item : list.items(what)) {
    const std::string name = item.name("a node");
    const std::optional<Node> node = index.find(name);
    if (!node) {
      item.fail(index.unknown_message(name));
    }
    nodes.push_back(*node);
  }
  return nodes;
}

}  // namespace katspp::io
