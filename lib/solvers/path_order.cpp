#include "lib/solvers/path_order.hpp"

#include <algorithm>
#include <tuple>

namespace katspp::solvers {

std::vector<Path> in_salesman_order(const Problem& problem, std::vector<Path> paths) {
  const bool by_source = problem.from.size() > 1;
  const bool by_sink = problem.to.size() > 1 && (problem.paired || !by_source);
  if (!by_source && !by_sink) {
    return paths;
  }
  std::vector<std::tuple<Node, Node, int>> wanted;
  std::vector<std::tuple<Node, Node, int>> given;
  for (int i = 0; i < problem.k; ++i) {
    wanted.emplace_back(by_source ? problem.from[i] : 0, by_sink ? problem.to[i] : 0, i);
    given.emplace_back(by_source ? paths[i].front() : 0, by_sink ? paths[i].back() : 0, i);
  }
  std::ranges::sort(wanted);
  std::ranges::sort(given);
  std::vector<Path> ordered(problem.k);
  for (int i = 0; i < problem.k; ++i) {
    ordered[std::get<2>(wanted[i])] = std::move(paths[std::get<2>(given[i])]);
  }
  return ordered;
}

}  // namespace katspp::solvers
