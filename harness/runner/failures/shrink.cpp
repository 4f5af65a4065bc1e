#include "harness/runner/failures/shrink.hpp"

#include <algorithm>

#include "katspp/error.hpp"
#include "katspp/metric.hpp"
#include "lib/model/path_faults.hpp"

namespace katspp::runner {
namespace {

/// Single arcs are tried only once the instance is this small.
constexpr int kMostNodesForFineSteps = 12;

/// Without the nodes in [first, last). An end among them moves to the nearest node in the order.
Instance without_nodes(const Instance& instance, Node first, Node last) {
  const int size = instance.costs.size() - (last - first);
  const auto old_node = [&](Node node) { return node < first ? node : node + (last - first); };
  Instance smaller{.name = instance.name,
                   .costs = CostMatrix(size),
                   .decimals = instance.decimals,
                   .problem = instance.problem};
  for (Node from = 0; from < size; ++from) {
    smaller.nodes.push_back(instance.nodes[old_node(from)]);
    for (Node to = 0; to < size; ++to) {
      smaller.costs.set(from, to, instance.costs(old_node(from), old_node(to)));
    }
  }
  if (std::vector<Cost>& service = smaller.problem.service; !service.empty()) {
    service.erase(service.begin() + first, service.begin() + last);
  }
  for (std::vector<Node>* ends : {&smaller.problem.from, &smaller.problem.to}) {
    for (Node& end : *ends) {
      end = end >= last ? end - (last - first) : std::min({end, first, size - 1});
    }
  }
  return smaller;
}

/// Without the salesmen in [first, last).
Problem without_salesmen(Problem problem, int first, int last) {
  for (std::vector<Node>* ends : {&problem.from, &problem.to}) {
    if (ends->size() > 1) {
      ends->erase(ends->begin() + first, ends->begin() + last);
    }
  }
  problem.k -= last - first;
  return problem;
}

/// Without the rows, or else the columns, in [first, last).
io::AssignmentTable without_lines(const io::AssignmentTable& table, bool rows, int first,
                                  int last) {
  using enum io::AssignmentTable::Storage;
  const int gone = last - first;
  io::AssignmentTable smaller(table.rows() - (rows ? gone : 0), table.columns() - (rows ? 0 : gone),
                              table.is_sparse() ? kSparse : kDense, table.maximizes());
  table.for_each_entry([&](int row, int column, double cost) {
    int& line = rows ? row : column;
    if (line < first || line >= last) {
      line -= line >= last ? gone : 0;
      smaller.add(row, column, cost);
    }
  });
  smaller.finish();
  return smaller;
}

bool is_well_formed(const Instance& instance) {
  try {
    model::require_routing_instance(instance);
  } catch (const InputError&) {
    return false;
  }
  return true;
}

/// The problem with a limit or the service dropped, and then with one eased. Easing ends where a
/// limit no longer binds. Some of them may not be well formed.
std::vector<Problem> looser_problems(const Instance& instance) {
  const Problem& problem = instance.problem;
  const int size = instance.costs.size();
  std::vector<Problem> looser;
  const auto add = [&](const auto& change) {
    change(looser.emplace_back(problem));
    if (looser.back() == problem) {
      looser.pop_back();
    }
  };
  for (int k = 1; problem.fewest && k <= std::min(size, kMostNodesForFineSteps); ++k) {
    looser.push_back(problem.with_k(k));
  }
  add([](Problem& next) { next.service.clear(); });
  add([](Problem& next) { next.limits.min_stops = 0; });
  add([](Problem& next) { next.limits.max_stops.reset(); });
  for (const auto limit : {&PathLimits::max_length, &PathLimits::max_travel}) {
    add([&](Problem& next) { (next.limits.*limit).reset(); });
  }

  add([](Problem& next) {
    std::ranges::transform(next.service, next.service.begin(), [](Cost cost) { return cost / 2; });
  });
  add([](Problem& next) { next.limits.min_stops /= 2; });
  if (problem.limits.max_stops.value_or(size) < size) {
    add([](Problem& next) { ++*next.limits.max_stops; });
  }
  for (const auto limit : {&PathLimits::max_length, &PathLimits::max_travel}) {
    if (const Cost most = (problem.limits.*limit).value_or(kMissing);
        most < size * instance.costs.max_cost()) {
      add([&](Problem& next) { next.limits.*limit = 2 * most + 1; });
    }
  }
  return looser;
}

class Shrinker {
 public:
  Shrinker(Reproducer failing, const std::function<bool(const Reproducer&)>& still_fails,
           const base::Deadline& deadline)
      : best_(std::move(failing)), still_fails_(&still_fails), deadline_(&deadline) {}

  Reproducer run() && {
    do {
      improved_ = false;
      if (best_.built.table) {
        shrink_table(*best_.built.table);
      } else {
        shrink_instance();
      }
    } while (improved_ && !deadline_->passed());
    best_.shrunk = true;
    return std::move(best_);
  }

 private:
  [[nodiscard]] const Instance& instance() const { return best_.built.instance; }
  [[nodiscard]] int size() const { return instance().costs.size(); }

  void shrink_instance() {
    remove_pieces([&] { return size(); },
                  [&](int first, int last) { return without_nodes(instance(), first, last); });
    remove_pieces([&] { return instance().problem.fewest ? 1 : instance().problem.k; },
                  [&](int first, int last) {
                    Instance fewer = instance();
                    fewer.problem = without_salesmen(fewer.problem, first, last);
                    return fewer;
                  });
    simplify_limits();
    coarsen_costs();
    if (!improved_ && size() <= kMostNodesForFineSteps) {
      simplify_single_arcs();
    }
  }

  void simplify_limits() {
    for (bool changed = true; changed && !deadline_->passed();) {
      changed = std::ranges::any_of(looser_problems(instance()), [&](const Problem& problem) {
        Instance candidate = instance();
        candidate.problem = problem;
        return attempt(std::move(candidate));
      });
    }
  }

  void shrink_table(const io::AssignmentTable& table) {
    for (const bool rows : {true, false}) {
      remove_pieces([&] { return rows ? table.rows() : table.columns(); },
                    [&](int first, int last) { return without_lines(table, rows, first, last); });
    }
  }

  /// Puts the candidate in the place of `part`, if it then shows the same fault.
  template <typename Part>
  bool attempt_as(Part& part, Part candidate) {
    if (deadline_->passed()) {
      return false;
    }
    std::swap(part, candidate);
    if ((*still_fails_)(best_)) {
      improved_ = true;
      return true;
    }
    std::swap(part, candidate);
    return false;
  }

  bool attempt(io::AssignmentTable candidate) {
    return attempt_as(best_.built.table, std::optional(std::move(candidate)));
  }

  /// It loses the known bounds, which held only for the original.
  bool attempt(Instance candidate) {
    if (!candidate.problem.is_plain() && !is_well_formed(candidate)) {
      return false;
    }
    candidate.known = {};
    candidate.coordinates.clear();
    return attempt_as(best_.built.instance, std::move(candidate));
  }

  /// Removes halves, then quarters, and so on down to single items, but never the last item.
  template <typename Count, typename Remove>
  void remove_pieces(Count count, Remove without) {
    for (int length = count() / 2; length >= 1; length /= 2) {
      for (int last = count(); last > 0 && count() > length && !deadline_->passed();) {
        const int first = std::max(0, last - length);
        attempt(without(first, last));
        last = first;
      }
    }
  }

  /// With `changes_unit`, the service and the limits on lengths change as the arcs do.
  template <typename Change>
  bool attempt_costs(Change change, bool changes_unit = false) {
    if (deadline_->passed()) {
      return false;
    }
    std::vector<Cost> entries;
    for (Node from = 0; from < size(); ++from) {
      for (Node to = 0; to < size(); ++to) {
        entries.push_back(change(instance().costs(from, to)));
      }
    }
    Problem problem = instance().problem;
    if (changes_unit) {
      std::ranges::transform(problem.service, problem.service.begin(), change);
      for (std::optional<Cost>* limit : {&problem.limits.max_length, &problem.limits.max_travel}) {
        *limit = *limit ? std::optional(change(**limit)) : std::nullopt;
      }
    }
    return attempt_matrix(CostMatrix(size(), std::move(entries)), std::move(problem));
  }

  bool attempt_matrix(CostMatrix costs, Problem problem) {
    if (costs == instance().costs) {
      return false;
    }
    Instance candidate = instance();
    candidate.costs = std::move(costs);
    candidate.problem = std::move(problem);
    return attempt(std::move(candidate));
  }

  void coarsen_costs() {
    if (instance().decimals > 0) {
      Instance whole = instance();
      whole.decimals = 0;
      attempt(std::move(whole));
    }
    const Cost highest = instance().costs.max_cost();
    attempt_costs([&](Cost cost) { return std::min(cost, highest); });  // Fills missing arcs.
    if (attempt_costs([](Cost cost) { return cost == kMissing ? cost : 0; })) {
      return;
    }
    for (Cost divisor = highest; divisor > 1; divisor /= 2) {
      if (attempt_costs(
              [&](Cost cost) { return cost == kMissing ? cost : (cost + divisor - 1) / divisor; },
              true)) {
        return;
      }
    }
    attempt_costs([&](Cost cost) { return cost == kMissing ? cost : std::min(cost, highest / 2); });
  }

  void simplify_single_arcs() {
    for (Node from = 0; from < size(); ++from) {
      for (Node to = 0; to < size(); ++to) {
        const Cost cost = instance().costs(from, to);
        if (cost != kMissing && !attempt_arc(from, to, 0)) {
          attempt_arc(from, to, cost / 2);
        }
      }
    }
  }

  bool attempt_arc(Node from, Node to, Cost cost) {
    CostMatrix costs = instance().costs;
    costs.set(from, to, cost);
    // Closing can give a missing arc a cost, and that must stay within the limit.
    if (best_.built.metric && costs.max_cost() > kMaxCost / size()) {
      return false;
    }
    return attempt_matrix(best_.built.metric ? metric_closure(std::move(costs)) : std::move(costs),
                          instance().problem);
  }

  Reproducer best_;
  const std::function<bool(const Reproducer&)>* still_fails_;
  const base::Deadline* deadline_;
  bool improved_ = false;
};

}  // namespace

Reproducer shrink(Reproducer failing, const std::function<bool(const Reproducer&)>& still_fails,
                  const base::Deadline& deadline) {
  return Shrinker(std::move(failing), still_fails, deadline).run();
}

}  // namespace katspp::runner
