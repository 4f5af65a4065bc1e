#include "lib/solvers/paper/fixed_pairs/rooted_cycles.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "lib/bounds/cover_sequence.hpp"
#include "lib/bounds/objective_bound.hpp"
#include "lib/solvers/ends.hpp"
#include "lib/solvers/paper/bicriteria/grafting.hpp"
#include "lib/solvers/paper/trace.hpp"

namespace katspp::paper {
namespace {

/// The cycle covers are covers of the reduced metric: a path from the source guard of one root to
/// the sink guard of another is the piece of a cycle between those roots.
class RootedTrips {
 public:
  RootedTrips(const bounds::ReducedMetric& metric, const Problem& problem)
      : metric_(metric), one_root_(solvers::all_alike(problem.from)), visits_(problem.k) {}

  /// Takes in one round's cover, and returns the nodes of the next: one for each cycle without a
  /// root, and the guards.
  std::vector<Node> absorb(const bounds::Cover& cover) {
    Flow flow = flow_of(metric_, cover);
    const Flow cycles = subtract_circulation(flow, metric_.size());
    add_flow(rootless_, cycles);
    hand_out(paths_of(metric_, flow));

    std::vector<Node> next;
    for (const std::vector<Node>& cycle : components_of(cycles, metric_.size())) {
      next.push_back(cycle.front());
    }
    for (Node guard = metric_.first_source_guard(); guard < metric_.source(); ++guard) {
      next.push_back(guard);
    }
    return next;
  }

  /// Each salesman's round trip, in the input's nodes.
  std::vector<Path> trips(const Problem& problem) && {
    std::vector<Path> paths = std::move(visits_);
    for (int i = 0; i < problem.k; ++i) {
      paths[i].insert(paths[i].begin(), one_root_ ? metric_.source() : source_guard(i));
      paths[i].push_back(one_root_ ? metric_.sink() : metric_.first_sink_guard() + i);
    }
    graft(paths, metric_, std::move(rootless_));
    for (int i = 0; i < problem.k; ++i) {
      Path& path = paths[i];
      std::transform(path.begin() + 1, path.end() - 1, path.begin() + 1,
                     [&](Node node) { return metric_.original(node); });
      path.front() = path.back() = problem.source(i);
    }
    return paths;
  }

 private:
  [[nodiscard]] Node source_guard(int salesman) const {
    return metric_.first_source_guard() + salesman;
  }

  /// Gives each cycle of pieces to the first salesman on it, shortcutting past the other roots.
  /// Piece i is the one that leaves root i.
  void hand_out(const std::vector<Path>& pieces) {
    std::vector<bool> taken(pieces.size());
    for (int salesman = 0; salesman < std::ssize(pieces); ++salesman) {
      for (int root = salesman; !taken[root];) {
        taken[root] = true;
        const Path& piece = pieces[root];
        std::ranges::copy_if(piece, std::back_inserter(visits_[salesman]),
                             [&](Node node) { return node < metric_.first_source_guard(); });
        root = one_root_ ? root : piece[piece.size() - 2] - metric_.first_sink_guard();
      }
    }
  }

  const bounds::ReducedMetric& metric_;
  /// Every piece is then a cycle of its own. Otherwise each root has guards.
  bool one_root_;
  /// The inner nodes that each salesman has been given.
  std::vector<Path> visits_;
  Flow rootless_;
};

Solution solve_rooted_cycles(const Task& task, const SolverOptions& options) {
  const Problem& problem = task.problem;
  const bounds::ReducedMetric metric(task.costs, problem);
  const Node inner_count = metric.first_source_guard();
  bounds::CoverSequence covers(metric, task.metric, options);
  RootedTrips trips(metric, problem);
  std::vector<Node> remaining(metric.source());
  std::iota(remaining.begin(), remaining.end(), 0);
  if (options.trace != nullptr) {
    options.trace->rounds.clear();
  }
  do {
    const bounds::Cover& cover = covers.next(std::move(remaining));
    if (options.trace != nullptr) {
      options.trace->rounds.push_back(cover);
    }
    remaining = trips.absorb(cover);
  } while (!remaining.empty() && remaining.front() < inner_count);

  Solution solution = Solution::of(task.costs, Objective::kSum, std::move(trips).trips(problem));
  bounds::set_lower_bound(solution, problem, covers.sum_bound());
  solution.work = covers.work();
  if (task.metric) {
    solution.guarantee = std::bit_width(static_cast<unsigned>(std::max(inner_count, 1)));
  }
  return solution;
}

std::optional<std::string> rooted_cycles_refusal(const Task& task,
                                                 const SolverOptions& /*options*/) {
  const Problem& problem = task.problem;
  bool round_trips = solvers::has_fixed_pairs(problem);
  for (int i = 0; round_trips && i < problem.k; ++i) {
    round_trips = problem.source(i) == problem.sink(i);
  }
  if (!round_trips) {
    return "it needs each path to end where it starts";
  }
  if (problem.objective != Objective::kSum) {
    return "it minimises only the sum";
  }
  return std::nullopt;
}

}  // namespace

Solver rooted_cycles_solver() {
  using enum SolverOption;
  return {.name = "rooted-cycles",
          .summary = "Theorem A.2: round trips from k roots within floor(log2(n−k)) + 1 times OPT",
          .solve = solve_rooted_cycles,
          .refusal = rooted_cycles_refusal,
          .promise = {.theorem = PaperTheorem::kRootedCycles, .traced = true},
          .options_used = std::vector<SolverOption>{kMatcher}};
}

}  // namespace katspp::paper
