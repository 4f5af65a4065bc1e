#include "lib/io/json_nodes.hpp"

#include <fmt/core.h>

#include "lib/io/json_documents.hpp"
#include "lib/io/utf8.hpp"

namespace katspp {

std::string json_string(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : valid_utf8(text)) {
    if (letter == '"' || letter == '\\') {
      literal += {'\\', letter};
    } else if (letter == '\n') {
      literal += "\\n";
    } else if (static_cast<unsigned char>(letter) < 0x20) {
      literal += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      literal += letter;
    }
  }
  return literal + '"';
}

std::string json_nodes(const Instance& instance, const std::vector<Node>& nodes) {
  std::string list = "[";
  for (const Node node : nodes) {
    list += list.size() > 1 ? ", " : "";
    list += json_string(instance.nodes[node]);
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

}  // namespace katspp
