#include "katspp/problem.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "lib/model/option_names.hpp"

namespace katspp {
namespace {

void validate_ends(const Problem& problem, const std::vector<Node>& ends, std::string_view side,
                   int node_count) {
  const auto count = static_cast<int>(ends.size());
  if (count != problem.k && (problem.paired || count > 1)) {
    throw InputError(fmt::format("'{}' names {} nodes, but k is {}", side, count, problem.k));
  }
  for (const Node end : ends) {
    if (end < 0 || end >= node_count) {
      throw InputError(
          fmt::format("'{}' names node {}, but there are {} nodes", side, end, node_count));
    }
  }
}

}  // namespace

std::string_view name_of(Objective objective) {
  return model::kObjectiveNames.name(objective);
}

Problem Problem::between(Node source, Node sink, int k) {
  return {.k = k, .from = {source}, .to = {sink}};
}

Problem Problem::of_pairs(const std::vector<std::pair<Node, Node>>& pairs) {
  Problem problem{.k = static_cast<int>(pairs.size()), .from = {}, .to = {}, .paired = true};
  for (const auto& [first, last] : pairs) {
    problem.from.push_back(first);
    problem.to.push_back(last);
  }
  return problem;
}

std::vector<Node> Problem::inner_nodes(int node_count) const {
  std::vector<bool> is_end(node_count);
  for (const std::vector<Node>* ends : {&from, &to}) {
    for (const Node end : *ends) {
      is_end[end] = true;
    }
  }
  std::vector<Node> inner;
  inner.reserve(node_count);
  for (Node node = 0; node < node_count; ++node) {
    if (!is_end[node]) {
      inner.push_back(node);
    }
  }
  return inner;
}

void Problem::validate(int node_count) const {
  if (node_count < 1) {
    throw InputError("the instance has no nodes");
  }
  if (k < 1 || k > kMaxPaths) {
    throw InputError(fmt::format("k is {}, but must be from 1 to {}", k, kMaxPaths));
  }
  validate_ends(*this, from, "from", node_count);
  validate_ends(*this, to, "to", node_count);
}

}  // namespace katspp
