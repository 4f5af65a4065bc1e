#include "harness/reference/certificate.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "harness/reference/hall.hpp"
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

/// The assignment problem of a cover of `nodes`: their rows and columns, then copies of s and t.
struct CoverEntries {
  const Reduction& reduction;
  const std::vector<Node>& nodes;

  [[nodiscard]] int node_count() const { return static_cast<int>(nodes.size()); }
  [[nodiscard]] int copies() const { return std::min(reduction.k(), node_count()); }

  Cost operator()(int row, int column) const {
    const Node from = row < node_count() ? nodes[row] : reduction.source();
    const Node to = column < node_count() ? nodes[column] : reduction.sink();
    return from == to ? kMissing : reduction(from, to);
  }
};

}  // namespace

bool has_no_cover(const Reduction& reduction) {
  std::vector<Node> nodes(reduction.source());
  std::iota(nodes.begin(), nodes.end(), 0);
  const CoverEntries entry{reduction, nodes};
  if (reduction.k() > entry.copies() &&
      reduction(reduction.source(), reduction.sink()) == kMissing) {
    return true;
  }
  return has_no_assignment(entry.node_count() + entry.copies(),
                           [&](int row, int column) { return entry(row, column) != kMissing; });
}

CoverAudit audit_cover(const Reduction& reduction, const bounds::Cover& cover) {
  CoverAudit audit{.cover = &cover, .degrees = node_set_fault(reduction, cover.nodes)};
  if (audit.degrees) {
    return audit;
  }
  const CoverEntries entry{reduction, cover.nodes};
  const int count = entry.node_count();
  const int copies = entry.copies();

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
