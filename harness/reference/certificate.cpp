#include "harness/reference/certificate.hpp"

#include <algorithm>
#include <functional>

#include "lib/base/int128.hpp"

namespace katspp::reference {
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

CoverAudit audit_cover(const Reduction& reduction, const bounds::Cover& cover) {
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
  const base::Int128 total =
      base::Int128{reduction.k() - copies} * entry(count, count) + cover.assignment.cost;
  if (!audit.degrees && (total != cover.cost || total >= kMissing)) {
    audit.degrees = fmt::format("its k paths and cycles cost {}, not {}", total, cover.cost);
  }
  if (has_duals(cover.assignment)) {
    audit.duals = dual_fault(count + copies, entry, cover.assignment);
    audit.proved = !audit.degrees && !audit.duals;
  }
  return audit;
}

}  // namespace katspp::reference
