#include "harness/stress/climb.hpp"

#include <array>

#include "katspp/metric.hpp"
#include "lib/model/random.hpp"

namespace katspp {
namespace {

constexpr int kFewestHuntedNodes = 5;
constexpr int kMostHuntedPaths = 3;
constexpr int kPatiencePerArc = 30;
/// Scores are quotients of LP values, which differ in their last digits.
constexpr double kScoreTolerance = 1e-9;

/// The graph before closure. Keeping it lets a later mutation undo a shortcut.
struct Genome {
  CostMatrix arcs;
  Cost dearest = 1;
  int k = 1;
};

void mutate_arc(Genome& genome, Random& random) {
  const Node from = random.below(genome.arcs.size());
  const Node to = (from + random.between(1, genome.arcs.size() - 1)) % genome.arcs.size();
  const Cost old = genome.arcs(from, to);
  const std::array<Cost, 6> choices = {0,
                                       genome.dearest,
                                       genome.dearest,
                                       random.below(genome.dearest + 1),
                                       std::max<Cost>(0, old - 1),
                                       std::min(genome.dearest, old + 1)};
  genome.arcs.set(from, to, random.pick(choices));
}

Genome random_genome(Random& random, int most_nodes) {
  Genome genome{.arcs = CostMatrix(random.between(kFewestHuntedNodes, most_nodes)),
                .dearest = random.pick(std::array<Cost, 4>{1, 3, 10, 100}),
                .k = random.between(1, kMostHuntedPaths)};
  const int n = genome.arcs.size();
  for (Node from = 0; from < n; ++from) {
    for (Node to = 0; to < n; ++to) {
      const Cost cost = random.chance(2.0 / n) ? random.below(genome.dearest) : genome.dearest;
      genome.arcs.set(from, to, from == to ? 0 : cost);
    }
  }
  return genome;
}

Specimen scored(const Genome& genome, const std::function<double(Instance&)>& score) {
  Specimen specimen{Instance::of(metric_closure(genome.arcs),
                                 Problem::between(0, genome.arcs.size() - 1, genome.k))};
  specimen.score = score(specimen.instance);
  return specimen;
}

}  // namespace

bool beats(const Specimen& challenger, const Specimen& holder) {
  return challenger.score > holder.score + kScoreTolerance ||
         (challenger.score >= holder.score - kScoreTolerance &&
          challenger.instance.costs.size() < holder.instance.costs.size());
}

std::uint64_t climb(const std::function<double(Instance&)>& score, int most_nodes,
                    std::uint64_t seed, const Deadline& deadline,
                    const std::function<void(const Specimen&)>& on_record) {
  Random random(seed);
  std::array<Specimen, kMostHuntedPaths> best;
  Genome current;
  double current_score = -1;
  int patience = 0;
  std::uint64_t tried = 0;
  do {
    if (--patience < 0) {
      current = random_genome(random, most_nodes);
      current_score = -1;
    }
    Genome mutant = current;
    for (int arcs = random.between(1, 3); arcs > 0; --arcs) {
      mutate_arc(mutant, random);
    }
    const Specimen specimen = scored(mutant, score);
    ++tried;
    if (specimen.score > current_score + kScoreTolerance) {
      patience = kPatiencePerArc * mutant.arcs.size() * mutant.arcs.size();
    }
    if (specimen.score >= current_score - kScoreTolerance) {
      current = std::move(mutant);
      current_score = specimen.score;
    }
    if (Specimen& holder = best[specimen.instance.problem.k - 1]; beats(specimen, holder)) {
      holder = specimen;
      on_record(holder);
    }
  } while (!deadline.passed());
  return tried;
}

}  // namespace katspp
