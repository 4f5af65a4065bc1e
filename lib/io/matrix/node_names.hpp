// Finding nodes by name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "katspp/cost.hpp"

namespace katspp::io {

class NodeIndex {
 public:
  /// The names must outlive the index.
  explicit NodeIndex(const std::vector<std::string>& names);

  /// The first node of that name.
  [[nodiscard]] std::optional<Node> find(std::string_view name) const;
  /// The first node whose name an earlier one has.
  [[nodiscard]] std::optional<Node> repeated() const { return repeated_; }
  /// Says that there is no such node, and what there is.
  [[nodiscard]] std::string unknown_message(std::string_view name) const;

 private:
  const std::vector<std::string>* names_;
  std::unordered_map<std::string_view, Node> nodes_;
  std::optional<Node> repeated_;
};

/// Whether the names are the numbers from `first` up.
bool is_numbered_from(const std::vector<std::string>& names, int first);

}  // namespace katspp::io
