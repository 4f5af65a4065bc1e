#include "lib/io/matrix/node_names.hpp"

#include <fmt/core.h>

#include "lib/base/text/names.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::io {

NodeIndex::NodeIndex(const std::vector<std::string>& names) : names_(&names) {
  nodes_.reserve(names.size());
  for (Node node = 0; node < static_cast<Node>(names.size()); ++node) {
    if (!nodes_.emplace(names[node], node).second && !repeated_) {
      repeated_ = node;
    }
  }
}

std::optional<Node> NodeIndex::find(std::string_view name) const {
  const auto found = nodes_.find(name);
  return found == nodes_.end() ? std::nullopt : std::optional(found->second);
}

std::string NodeIndex::unknown_message(std::string_view name) const {
  if (!names_->empty() && (is_numbered_from(*names_, 0) || is_numbered_from(*names_, 1))) {
    return fmt::format("unknown node {}; the nodes are {} to {}", text::excerpt(name),
                       names_->front(), names_->back());
  }
  return text::printable(text::unknown_name_message("node", name, *names_));
}

bool is_numbered_from(const std::vector<std::string>& names, int first) {
  for (const std::string& name : names) {
    if (name != std::to_string(first++)) {
      return false;
    }
  }
  return true;
}

}  // namespace katspp::io
