#include "harness/checks/certificate.hpp"

#include <algorithm>
#include <functional>

#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

Fault node_set_fault(const Reduction& reduction, const std::vector<Node>& nodes) {
  if (std::ranges::adjacent_find(nodes, std::greater_equal()) != nodes.end() ||
      (!nodes.empty() && (nodes.front() < 0 || nodes.back() >= reduction.source()))) {
    return "its nodes are no rising list of nodes between s and t";
  }
  if (nodes.end() - std::ranges::lower_bound(nodes, reduction.inner_count()) !=
      reduction.source() - reduction.inner_count()) {
    return "it leaves out a named end";
  }
  return std::nullopt;
}

}  // namespace

CoverAudit audit_cover(const Reduction& reduction, const Cover& cover) {
  CoverAudit audit{.cover = &cover, .degrees = node_set_fault(reduction, cover.nodes)};
  if (audit.degrees) {
    return audit;
  }
  const auto count = static_cast<int>(cover.nodes.size());
  const int copies = std::min(reduction.k(), count);
  const Node* nodes = cover.nodes.data();
  const auto entry = [&](int row, int column) {
    const Node from = row < count ? nodes[row] : reduction.source();
    const Node to = column < count ? nodes[column] : reduction.sink();
    return from == to ? kMissing : reduction(from, to);
  };
  audit.degrees = assignment_fault(count + copies, entry, cover.assignment);
  const Int128 total = Int128{reduction.k() - copies} * entry(count, count) + cover.assignment.cost;
  if (!audit.degrees && (total != cover.cost || total >= kMissing)) {
    audit.degrees = fmt::format("its k paths and cycles cost {}, not {}", total, cover.cost);
  }
  if (has_duals(cover.assignment)) {
    audit.duals = dual_fault(count + copies, entry, cover.assignment);
    audit.proved = !audit.degrees && !audit.duals;
  }
  return audit;
}

Outcome check_matched_assignment(const Match& match) {
  if (match.answer == nullptr) {
    return std::nullopt;
  }
  const auto entry = [&](int row, int column) { return match.problem.at(row, column); };
  return finding_of(assignment_fault(match.problem.size(), entry, *match.answer));
}

Outcome check_matched_duals(const Match& match) {
  if (match.answer == nullptr || !has_duals(*match.answer)) {
    return std::nullopt;
  }
  const auto entry = [&](int row, int column) { return match.problem.at(row, column); };
  return finding_of(dual_fault(match.problem.size(), entry, *match.answer));
}

Outcome check_matched_optimum(const Match& match) {
  const auto text = [](std::optional<Cost> cost) {
    return cost ? std::to_string(*cost) : "infeasible";
  };
  const std::optional<Cost> stated =
      match.answer != nullptr ? std::optional(match.answer->cost) : std::nullopt;
  if (stated != match.optimum) {
    return failed("the answer is {}, but the optimum is {}", text(stated), text(match.optimum));
  }
  return passed();
}

}  // namespace katspp::checks
