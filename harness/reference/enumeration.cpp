#include "harness/reference/enumeration.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace katspp::reference {
namespace {

/// 256 MB of costs.
constexpr double kMostTableEntries = 1 << 25;

/// One bit for each inner node.
using NodeSet = unsigned;
/// A cost for each NodeSet.
using SetCosts = std::vector<Cost>;
/// How many paths have yet to end at each sink. Empty if no salesman has a choice.
using OpenSinks = std::map<Node, int>;

OpenSinks sinks_to_choose(const Problem& problem) {
  OpenSinks sinks;
  if (!problem.paired && problem.from.size() > 1 && problem.to.size() > 1) {
    for (const Node sink : problem.to) {
      ++sinks[sink];
    }
  }
  return sinks;
}

/// Where all salesmen are alike, those beyond one for each inner node can only stay idle.
int working_salesmen(const Problem& problem, int inner_count) {
  const bool alike = problem.from.size() <= 1 && problem.to.size() <= 1;
  return alike ? std::clamp(inner_count, 1, problem.fewest ? kMaxPaths : problem.k) : problem.k;
}

class Enumeration {
 public:
  explicit Enumeration(const Instance& instance)
      : costs_(instance.costs),
        problem_(instance.problem),
        inner_(problem_.inner_nodes(costs_.size())),
        all_((NodeSet{1} << inner_.size()) - 1) {}

  Cost optimum() {
    // For each choice of sinks so far: the least cost at which the salesmen so far cover each set.
    std::map<OpenSinks, SetCosts> covered;
    covered.try_emplace(sinks_to_choose(problem_), all_ + 1, kMissing).first->second[0] = 0;
    const int working = working_salesmen(problem_, static_cast<int>(inner_.size()));
    for (int salesman = 0; salesman < working; ++salesman) {
      covered = with_salesman(covered, salesman, salesman + 1 == working);
    }
    Cost best = covered.begin()->second[all_];
    for (int idle = working; idle < problem_.k; ++idle) {
      best = combined(best, within_limits(0, arc(problem_.source(idle), problem_.sink(idle))));
    }
    return best;
  }

  FewestPaths fewest() {
    std::map<OpenSinks, SetCosts> covered;
    covered.try_emplace({}, all_ + 1, kMissing).first->second[0] = 0;
    const int most = working_salesmen(problem_, static_cast<int>(inner_.size()));
    for (int count = 1; count <= most; ++count) {
      covered = with_salesman(covered, 0, false);
      if (const Cost cost = covered.begin()->second[all_]; cost != kMissing) {
        return {count, cost};
      }
    }
    return {};
  }

 private:
  /// The cost of a path through `set` whose arcs cost `travel`, or kMissing if it breaks a limit.
  /// The service does not depend on the order, so the least travel is best for every limit.
  [[nodiscard]] Cost within_limits(NodeSet set, Cost travel) const {
    Cost length = travel;
    for (NodeSet members = set; members != 0; members &= members - 1) {
      length = add_costs(length, problem_.service_at(inner_[std::countr_zero(members)]));
    }
    const PathLimits& limits = problem_.limits;
    const int stops = std::popcount(set);
    const bool is_allowed = stops >= limits.min_stops &&
                            stops <= limits.max_stops.value_or(stops) &&
                            travel <= limits.max_travel.value_or(travel) &&
                            length <= limits.max_length.value_or(length);
    return is_allowed ? length : kMissing;
  }

  [[nodiscard]] Cost arc(Node from, Node to) const {
    return from == kAnyNode || to == kAnyNode ? 0 : costs_(from, to);
  }

  [[nodiscard]] Cost combined(Cost earlier, Cost path) const {
    return problem_.objective == Objective::kSum ? add_costs(earlier, path)
                                                 : std::max(earlier, path);
  }

  std::map<OpenSinks, SetCosts> with_salesman(const std::map<OpenSinks, SetCosts>& covered,
                                              int salesman, bool is_last) {
    std::map<OpenSinks, SetCosts> next;
    for (const auto& state : covered) {
      const OpenSinks& open = state.first;
      const auto end_at = [&](Node sink, const OpenSinks& left) {
        add_path(state.second, paths_between(problem_.source(salesman), sink), is_last,
                 next.try_emplace(left, all_ + 1, kMissing).first->second);
      };
      if (open.empty()) {
        end_at(problem_.sink(salesman), open);
      }
      for (const auto& [sink, count] : open) {
        if (count > 0) {
          OpenSinks left = open;
          --left[sink];
          end_at(sink, left);
        }
      }
    }
    return next;
  }

  /// One more path takes any set of the nodes that are left. The last takes all of them.
  void add_path(const SetCosts& before, const SetCosts& paths, bool is_last,
                SetCosts& after) const {
    for (NodeSet done = 0; done <= all_; ++done) {
      if (before[done] == kMissing) {
        continue;
      }
      const NodeSet left = all_ & ~done;
      for (NodeSet taken = left;; taken = (taken - 1) & left) {
        after[done | taken] = std::min(after[done | taken], combined(before[done], paths[taken]));
        if (taken == 0 || is_last) {
          break;
        }
      }
    }
  }

  const SetCosts& paths_between(Node source, Node sink) {
    const auto [entry, is_new] = paths_.try_emplace({source, sink}, all_ + 1, kMissing);
    SetCosts& paths = entry->second;
    if (is_new) {
      find_prefixes(source);
      paths[0] = arc(source, sink);
      for (NodeSet set = 1; set <= all_; ++set) {
        paths[set] = cheapest_way_to(sink, set);
      }
      if (!problem_.is_plain()) {
        for (NodeSet set = 0; set <= all_; ++set) {
          paths[set] = within_limits(set, paths[set]);
        }
      }
    }
    return paths;
  }

  void find_prefixes(Node source) {
    if (!prefixes_.empty() && prefix_source_ == source) {
      return;
    }
    prefix_source_ = source;
    prefixes_.resize((all_ + 1) * inner_.size());
    for (NodeSet set = 1; set <= all_; ++set) {
      for (NodeSet members = set; members != 0; members &= members - 1) {
        const int last = std::countr_zero(members);
        const NodeSet earlier = set & ~(NodeSet{1} << last);
        prefixes_[set * inner_.size() + last] =
            earlier == 0 ? arc(source, inner_[last]) : cheapest_way_to(inner_[last], earlier);
      }
    }
  }

  /// From the source of the prefixes through all of `set`, which is not empty.
  [[nodiscard]] Cost cheapest_way_to(Node to, NodeSet set) const {
    const Cost* prefixes = &prefixes_[set * inner_.size()];
    Cost least = kMissing;
    for (NodeSet members = set; members != 0; members &= members - 1) {
      const int last = std::countr_zero(members);
      least = std::min(least, prefixes[last] + arc(inner_[last], to));
    }
    return least;
  }

  const CostMatrix& costs_;
  const Problem& problem_;
  std::vector<Node> inner_;
  NodeSet all_;
  /// The cheapest path from one source through each set, for each last node of the set.
  std::vector<Cost> prefixes_;
  Node prefix_source_ = kAnyNode;
  std::map<std::pair<Node, Node>, SetCosts> paths_;
};

}  // namespace

double enumeration_steps(const Instance& instance) {
  const Problem& problem = instance.problem;
  const auto inner = static_cast<int>(problem.inner_nodes(instance.costs.size()).size());
  const double sets = std::ldexp(1.0, inner);
  const auto distinct = [](const std::vector<Node>& ends) {
    return static_cast<double>(std::max<std::size_t>(std::set(ends.begin(), ends.end()).size(), 1));
  };
  const double salesmen = working_salesmen(problem, inner);

  const OpenSinks sinks = sinks_to_choose(problem);
  double sink_states = 1;
  for (const auto& [sink, count] : sinks) {
    sink_states *= count + 1;
  }
  const double pairs = sinks.empty()
                           ? std::min(salesmen, distinct(problem.from) * distinct(problem.to))
                           : distinct(problem.from) * distinct(problem.to);
  if (sets * (inner + pairs + sink_states) > kMostTableEntries) {
    return std::numeric_limits<double>::infinity();
  }
  // Copying and finding a choice of sinks takes about this long for each sink.
  constexpr double kStepsASink = 50;
  const double choices = sinks.empty() ? salesmen : sink_states * distinct(problem.to);
  const double splits = salesmen > 2 ? (sinks.empty() ? salesmen - 2 : choices) : 0;
  const double sources = problem.from.size() > 1 ? std::min(salesmen, pairs) : 1;
  return sources * sets * inner * inner / 2 + pairs * sets * inner + splits * std::pow(3.0, inner) +
         choices * (sets + kStepsASink * static_cast<double>(sinks.size()));
}

Cost enumerate_optimum(const Instance& instance) {
  return Enumeration(instance).optimum();
}

FewestPaths enumerate_fewest(const Instance& instance) {
  return Enumeration(instance).fewest();
}

}  // namespace katspp::reference
