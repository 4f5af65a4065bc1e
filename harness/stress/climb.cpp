#include "harness/stress/climb.hpp"

#include <array>

#include "katspp/metric.hpp"
#include "lib/base/random.hpp"

namespace katspp::stress {
namespace {

constexpr int kFewestHuntedNodes = 5;
constexpr int kMostHuntedPaths = 3;
/// A climb restarts after this many mutations for each arc have brought no gain.
constexpr int kPatiencePerArc = 30;
/// Scores are quotients of LP values, which differ in their last digits.
constexpr double kScoreTolerance = 1e-9;

/// The graph before closure. Keeping it lets a later mutation undo a shortcut.
struct OpenGraph {
  CostMatrix arcs;
  Cost dearest = 1;
  int k = 1;
};

void mutate_arc(OpenGraph& graph, base::Random& random) {
  const Node from = random.below(graph.arcs.size());
  const Node to = (from + random.between(1, graph.arcs.size() - 1)) % graph.arcs.size();
  const Cost old = graph.arcs(from, to);
  const std::array<Cost, 6> choices = {0,
                                       graph.dearest,
                                       graph.dearest,
                                       random.below(graph.dearest + 1),
                                       std::max<Cost>(0, old - 1),
                                       std::min(graph.dearest, old + 1)};
  graph.arcs.set(from, to, random.pick(choices));
}

OpenGraph random_graph(base::Random& random, int most_nodes) {
  OpenGraph graph{.arcs = CostMatrix(random.between(kFewestHuntedNodes, most_nodes)),
                  .dearest = random.pick(std::array<Cost, 4>{1, 3, 10, 100}),
                  .k = random.between(1, kMostHuntedPaths)};
  const int n = graph.arcs.size();
  for (Node from = 0; from < n; ++from) {
    for (Node to = 0; to < n; ++to) {
      const Cost cost = random.chance(2.0 / n) ? random.below(graph.dearest) : graph.dearest;
      graph.arcs.set(from, to, from == to ? 0 : cost);
    }
  }
  return graph;
}

ScoredMetric scored(const OpenGraph& graph, const std::function<double(Instance&)>& score) {
  ScoredMetric candidate{Instance::of(metric_closure(graph.arcs),
                                      Problem::between(0, graph.arcs.size() - 1, graph.k))};
  candidate.score = score(candidate.instance);
  return candidate;
}

}  // namespace

bool beats(const ScoredMetric& challenger, const ScoredMetric& holder) {
  return challenger.score > holder.score + kScoreTolerance ||
         (challenger.score >= holder.score - kScoreTolerance &&
          challenger.instance.costs.size() < holder.instance.costs.size());
}

std::uint64_t climb(const std::function<double(Instance&)>& score, int most_nodes,
                    std::uint64_t seed, const base::Deadline& deadline,
                    const std::function<void(const ScoredMetric&)>& on_record) {
  base::Random random(seed);
  std::array<ScoredMetric, kMostHuntedPaths> best;
  OpenGraph current;
  double current_score = -1;
  int patience = 0;
  std::uint64_t tried = 0;
  do {
    if (--patience < 0) {
      current = random_graph(random, most_nodes);
      current_score = -1;
    }
    OpenGraph mutant = current;
    for (int arcs = random.between(1, 3); arcs > 0; --arcs) {
      mutate_arc(mutant, random);
    }
    const ScoredMetric candidate = scored(mutant, score);
    ++tried;
    if (candidate.score > current_score + kScoreTolerance) {
      patience = kPatiencePerArc * mutant.arcs.size() * mutant.arcs.size();
    }
    if (candidate.score >= current_score - kScoreTolerance) {
      current = std::move(mutant);
      current_score = candidate.score;
    }
    if (ScoredMetric& holder = best[candidate.instance.problem.k - 1]; beats(candidate, holder)) {
      holder = candidate;
      on_record(holder);
    }
  } while (!deadline.passed());
  return tried;
}

}  // namespace katspp::stress
