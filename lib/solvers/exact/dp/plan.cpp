#include "lib/solvers/exact/dp/plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace katspp::exact {
namespace {

// A model of the running time, in steps of about a nanosecond. It decides only whether the DP runs.
/// Setting up one move, whatever its table's size.
constexpr double kStepsPerMove = 300;
/// Copying and comparing a stage's counts, for each distinct sink.
constexpr double kStepsPerSink = 10;
/// For each subset and node of a sweep, besides trying its predecessors.
constexpr double kStepsPerState = 3;
/// The tables of a single group shrink geometrically, so all its sweeps cost as much as this many
/// full ones, and all its convolutions as much as this part of one.
constexpr double kSweepsOfOneGroup = 2;
constexpr double kConvolutionsOfOneGroup = 0.4;
/// For each arc of the transportation problem that pairs the idle salesmen's ends.
constexpr double kStepsPerTransportArc = 200;

/// Distinct ends, and how many paths have each.
struct EndCounts {
  std::vector<Node> nodes;
  std::vector<int> counts;
};

EndCounts count_ends(std::vector<Node> ends) {
  std::ranges::sort(ends);
  EndCounts distinct;
  for (const Node end : ends) {
    if (distinct.nodes.empty() || distinct.nodes.back() != end) {
      distinct.nodes.push_back(end);
      distinct.counts.push_back(0);
    }
    ++distinct.counts.back();
  }
  return distinct;
}

bool pairs_freely(const Problem& problem) {
  const auto varied = [](const std::vector<Node>& ends) {
    return std::ranges::adjacent_find(ends, std::not_equal_to()) != ends.end();
  };
  return !problem.paired && varied(problem.from) && varied(problem.to);
}

std::vector<SalesmanGroup> groups_of(const Problem& problem) {
  if (problem.from.size() <= 1 && problem.to.size() <= 1) {
    return {{problem.source(0), problem.sink(0), problem.k}};
  }
  std::map<std::pair<Node, Node>, int> counts;
  for (int i = 0; i < problem.k; ++i) {
    ++counts[{problem.source(i), problem.sink(i)}];
  }
  std::vector<SalesmanGroup> groups;
  groups.reserve(counts.size());
  for (const auto& [ends, count] : counts) {
    groups.push_back({ends.first, ends.second, count});
  }
  return groups;
}

Plan chain_plan(const Problem& problem, int inner_count) {
  const std::vector<SalesmanGroup> groups = groups_of(problem);
  Plan plan{.stages = {Stage{}}};
  for (const SalesmanGroup& group : groups) {
    const int moving = std::min(group.count, inner_count);
    for (int later = moving - 1; later >= 0; --later) {
      const auto stage = static_cast<int>(plan.stages.size());
      plan.moves.push_back({stage - 1, stage, group.source, group.sink});
      // If all salesmen are alike, the last r of them may as well visit the last r nodes.
      plan.stages.push_back({.width = groups.size() == 1 ? inner_count - later : inner_count});
    }
    if (group.count > moving) {
      plan.idle.push_back({group.source, group.sink, group.count - moving});
    }
  }
  plan.stages.back().last = true;
  return plan;
}

/// Sources are used in rising order: these may come next if `needed` more are to be used.
std::vector<int> next_sources(const EndCounts& all, const std::vector<int>& left, int needed) {
  std::vector<int> choices;
  int available = 0;
  for (int source = static_cast<int>(left.size()) - 1; source >= 0; --source) {
    available += left[source];
    if (left[source] > 0 && available >= needed) {
      choices.push_back(source);
    }
    if (left[source] < all.counts[source]) {
      break;
    }
  }
  std::ranges::reverse(choices);
  return choices;
}

Plan pairing_plan(const Problem& problem, int inner_count) {
  const EndCounts sources = count_ends(problem.from);
  const EndCounts sinks = count_ends(problem.to);
  const int idle = std::max(problem.k - inner_count, 0);
  Plan plan{.stages = {Stage{0, inner_count == 0, sources.counts, sinks.counts}},
            .sources = sources.nodes,
            .sinks = sinks.nodes};
  std::map<std::pair<std::vector<int>, std::vector<int>>, int> numbers;
  for (int before = 0; !plan.stages[before].last; ++before) {
    const Stage stage = plan.stages[before];
    const int needed = std::reduce(stage.sinks_left.begin(), stage.sinks_left.end()) - idle;
    for (const int source : next_sources(sources, stage.sources_left, needed)) {
      for (std::size_t sink = 0; sink < sinks.nodes.size(); ++sink) {
        if (stage.sinks_left[sink] == 0) {
          continue;
        }
        Stage next{inner_count, needed == 1, stage.sources_left, stage.sinks_left};
        --next.sources_left[source];
        --next.sinks_left[sink];
        const auto [entry, added] = numbers.try_emplace({next.sources_left, next.sinks_left},
                                                        static_cast<int>(plan.stages.size()));
        if (added) {
          plan.stages.push_back(std::move(next));
        }
        plan.moves.push_back({before, entry->second, sources.nodes[source], sinks.nodes[sink]});
      }
    }
  }
  return plan;
}

/// The number of multisets of `size` among the first `available` ends of a list.
double multisets(const EndCounts& distinct, int available, int size) {
  std::vector<double> ways(size + 1);
  ways[0] = 1;
  for (const int count : distinct.counts) {
    const int usable = std::min(count, available);
    available -= usable;
    for (int total = size; total > 0; --total) {
      for (int taken = 1; taken <= std::min(usable, total); ++taken) {
        ways[total] += ways[total - taken];
      }
    }
  }
  return ways[size];
}

double sweep_steps(int width) {
  // On average, a subset has width² / 4 pairs of a last node in it and a next node outside.
  return std::ldexp(width * (width / 4.0 + kStepsPerState), width) + kStepsPerMove;
}

double chain_steps(const Problem& problem, int inner_count) {
  const std::vector<SalesmanGroup> groups = groups_of(problem);
  double moves = 0;
  for (const SalesmanGroup& group : groups) {
    moves += std::min(group.count, inner_count);
  }
  const bool alike = groups.size() == 1;
  if (adds_by_sweeps(problem)) {
    return (alike ? std::min(moves, kSweepsOfOneGroup) : moves + 1) * sweep_steps(inner_count);
  }
  // The first and the last move need no full convolution.
  const double convolutions = std::max(moves - 2, 0.0);
  return static_cast<double>(groups.size()) * sweep_steps(inner_count) +
         (alike ? std::min(convolutions, kConvolutionsOfOneGroup) : convolutions) *
             std::pow(3.0, inner_count);
}

double pairing_steps(const Problem& problem, int inner_count) {
  const EndCounts sources = count_ends(problem.from);
  const EndCounts sinks = count_ends(problem.to);
  const auto sink_count = static_cast<double>(sinks.nodes.size());
  const double pairs = static_cast<double>(sources.nodes.size()) * sink_count;
  const bool sweeps = adds_by_sweeps(problem);
  const int moving = std::min(problem.k, inner_count);
  double steps = sweeps || moving == 0 ? 0 : pairs * sweep_steps(inner_count);
  double stages = 1;
  for (int used = 1; used <= moving; ++used) {
    const double source_choices = multisets(sources, problem.k - moving + used, used);
    stages = source_choices * multisets(sinks, problem.k, used);
    const double moves = stages * std::min<double>(used, sink_count);
    steps +=
        moves * (kStepsPerMove + kStepsPerSink * sink_count + std::ldexp(inner_count, inner_count));
    if (sweeps) {
      steps += source_choices * multisets(sinks, problem.k, used - 1) * sweep_steps(inner_count);
    } else if (used > 1 && used < moving) {
      steps += moves * std::pow(3.0, inner_count);
    }
  }
  return steps + stages * pairs * kStepsPerTransportArc *
                     (problem.objective == Objective::kSum ? 1 : std::log2(pairs));
}

}  // namespace

Plan make_plan(const Problem& problem, int inner_count) {
  return pairs_freely(problem) ? pairing_plan(problem, inner_count)
                               : chain_plan(problem, inner_count);
}

double plan_steps(const Problem& problem, int inner_count) {
  return pairs_freely(problem) ? pairing_steps(problem, inner_count)
                               : chain_steps(problem, inner_count);
}

}  // namespace katspp::exact
