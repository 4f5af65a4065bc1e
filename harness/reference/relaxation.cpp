#include "harness/reference/relaxation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/model/plain_form.hpp"

namespace katspp::reference {
namespace {

class RelaxationAudit {
 public:
  RelaxationAudit(const Task& task, const Relaxation& form)
      : task_(task),
        form_(form),
        plain_(form.instance.problem),
        stand_in_(task.costs.size()),
        stops_(task.problem.inner_nodes(stand_in_)) {}

  Fault fault() && {
    if (!has_same_salesmen()) {
      return "its k, its objective or its ends are not the problem's";
    }
    is_end_.assign(form_.instance.costs.size(), true);
    carried_.resize(is_end_.size());
    const bool is_sum = plain_.objective == Objective::kSum;
    Cost constant = 0;
    for (const Node stop : stops_) {
      is_end_[stop] = false;
      (is_sum ? constant : carried_[stop]) += task_.problem.service_at(stop);
    }
    if (form_.offset != constant || (form_.scale != 1 && (is_sum || form_.scale != 2))) {
      return fmt::format("its costs are said to stand for cost / {} + {} stored units", form_.scale,
                         form_.offset);
    }
    return arcs_fault();
  }

 private:
  [[nodiscard]] bool has_same_salesmen() const {
    const Problem& problem = task_.problem;
    const auto corresponds = [&](const std::vector<Node>& plain, const std::vector<Node>& ends) {
      return plain == ends || (ends.empty() && plain == std::vector{stand_in_});
    };
    const bool has_stand_in = plain_.from != problem.from || plain_.to != problem.to;
    return plain_.is_plain() && plain_.k == problem.k && plain_.paired == problem.paired &&
           plain_.objective == problem.objective && corresponds(plain_.from, problem.from) &&
           corresponds(plain_.to, problem.to) &&
           form_.instance.costs.size() == stand_in_ + (has_stand_in ? 1 : 0);
  }

  [[nodiscard]] bool allows_idle_path() const {
    const PathLimits& limits = task_.problem.limits;
    return limits.min_stops == 0 &&
           (!limits.max_stops || std::ssize(stops_) <= Cost{plain_.k - 1} * *limits.max_stops);
  }

  /// A stop's service may lie on the way in, on the way out, or half on each, if every path has
  /// that way.
  [[nodiscard]] Fault arcs_fault() const {
    const bool carries_nothing = std::ranges::all_of(carried_, [](Cost cost) { return cost == 0; });
    Fault first;
    for (const int halves_in : {2, 0, 1}) {
      if (carries_nothing ||
          ((halves_in == 0 || !plain_.from.empty()) && (halves_in == 2 || !plain_.to.empty()))) {
        const Fault fault = wrong_arc(halves_in);
        if (!fault) {
          return std::nullopt;
        }
        first = first ? first : fault;
      }
    }
    return first ? first : Fault("no arc can carry the service of a path's only stop");
  }

  [[nodiscard]] Fault wrong_arc(int halves_in) const {
    const CostMatrix& costs = form_.instance.costs;
    bool keeps_metric = task_.metric;
    for (Node from = 0; from < costs.size(); ++from) {
      for (Node to = 0; to < costs.size(); ++to) {
        const Cost cost = costs(from, to);
        const bool is_true = is_true_cost(from, to, halves_in);
        // An arc into the stand-in would be a short cut, since those out of it cost no travel.
        const bool enters_stand_in = to == stand_in_ && from != to;
        keeps_metric = keeps_metric && (enters_stand_in ? cost == kMissing : is_true);
        if (!is_true && (cost != kMissing || may_be_used(from, to))) {
          return fmt::format("its arc {}→{} is not the problem's, with the service", from, to);
        }
      }
    }
    return form_.metric && !keeps_metric ? Fault("it is said to be a metric without a reason")
                                         : std::nullopt;
  }

  [[nodiscard]] bool is_true_cost(Node from, Node to, int halves_in) const {
    const Cost cost = form_.instance.costs(from, to);
    if (from == to) {
      return cost == 0;
    }
    const Cost travel = from == stand_in_ || to == stand_in_ ? 0 : task_.costs(from, to);
    if (travel == kMissing || cost == kMissing) {
      return cost == travel;
    }
    return 2 * cost ==
           form_.scale * (2 * travel + (2 - halves_in) * carried_[from] + halves_in * carried_[to]);
  }

  [[nodiscard]] bool may_be_used(Node from, Node to) const {
    if (is_end_[from] && is_end_[to] && !allows_idle_path()) {
      return false;
    }
    return to != stand_in_ || plain_.sink(0) == stand_in_ || from == to;
  }

  const Task& task_;
  const Relaxation& form_;
  const Problem& plain_;
  Node stand_in_;
  std::vector<Node> stops_;
  std::vector<bool> is_end_;
  /// For each node of the form, the service that its arcs must carry.
  std::vector<Cost> carried_;
};

}  // namespace

Relaxation Relaxation::of(const Instance& original, bool metric) {
  const model::PlainForm form({original.costs, original.problem, metric});
  const Task task = form.task();
  const Cost offset = form.original_cost(0);
  Relaxation result{.instance = {.nodes = original.nodes,
                                 .costs = task.costs,
                                 .decimals = original.decimals,
                                 .problem = task.problem},
                    .metric = task.metric,
                    .is_exact = form.is_exact(),
                    .scale = form.plain_cost(offset + 1),
                    .offset = offset};
  result.instance.nodes.resize(task.costs.size(), "any");
  return result;
}

Solution Relaxation::plain_solution(const Problem& original, Solution solution) const {
  const Problem& plain = instance.problem;
  for (Path& path : solution.paths) {
    if (plain.from != original.from) {
      path.insert(path.begin(), plain.source(0));
    }
    if (plain.to != original.to) {
      path.push_back(plain.sink(0));
    }
  }
  for (Cost* cost : {&solution.cost, &solution.lower_bound}) {
    *cost = scale * std::min(std::max(*cost, offset) - offset, kMissing / scale);
  }
  return solution;
}

Fault relaxation_fault(const Task& task, const Relaxation& form) {
  return RelaxationAudit(task, form).fault();
}

}  // namespace katspp::reference
