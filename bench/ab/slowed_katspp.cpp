// The katspp program with a regression planted, for measuring what `ab` and `compare` detect.
//
//   KATSPP_SLOWED    a solver, "matcher=NAME" or "all", which takes $KATSPP_PERCENT longer
//   KATSPP_DEARER    a solver whose routes cost $KATSPP_PERCENT more, for the objective `sum`
#include <chrono>
#include <cstdlib>
#include <string>
#include <utility>

#include "katspp/harness.hpp"

namespace {

using Clock = std::chrono::steady_clock;

/// Wraps a solver's or a matcher's function so that it spins for a share of the time that it took.
template <typename Function>
void slow_down(Function& function, double share) {
  // A spin overshoots by a reading of the clock, which the next call makes up for.
  function = [inner = function, share, owed = std::chrono::duration<double>(0)](
                 const auto& problem, const auto& options) mutable {
    const Clock::time_point start = Clock::now();
    auto result = inner(problem, options);
    const Clock::time_point end = Clock::now();
    owed += (end - start) * share;
    Clock::time_point now = end;
    while (now - end < owed) {
      now = Clock::now();
    }
    owed -= now - end;
    return result;
  };
}

/// Swaps neighbouring stops, as long as that raises the cost and keeps it within the target.
void spoil(katspp::Solution& solution, const katspp::CostMatrix& costs, double share) {
  const auto target = static_cast<katspp::Cost>(static_cast<double>(solution.cost) * (1 + share));
  for (std::size_t index = 0; index < solution.paths.size(); ++index) {
    katspp::Path& path = solution.paths[index];
    for (std::size_t stop = 1; stop + 2 < path.size(); ++stop) {
      std::swap(path[stop], path[stop + 1]);
      const katspp::Cost rise = katspp::path_cost(costs, path) - solution.path_costs[index];
      if (rise > 0 && rise <= target - solution.cost) {
        solution.path_costs[index] += rise;
        solution.cost += rise;
        solution.optimal = false;
      } else {
        std::swap(path[stop], path[stop + 1]);
      }
    }
  }
}

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

int main(int argc, char** argv) {
  katspp::Catalog catalog;
  const std::string slowed = variable("KATSPP_SLOWED");
  const double share = std::strtod(variable("KATSPP_PERCENT").c_str(), nullptr) / 100;
  // In place, so that any suite can be measured as it is.
  for (const katspp::Solver& solver : catalog.solvers()) {
    auto& solve = const_cast<katspp::Solver&>(solver).solve;
    if (slowed == solver.name || slowed == "all") {
      slow_down(solve, share);
    } else if (variable("KATSPP_DEARER") == solver.name) {
      solve = [inner = solve, share](const auto& task, const auto& options) {
        katspp::Solution solution = inner(task, options);
        spoil(solution, task.costs, share);
        return solution;
      };
    }
  }
  for (const katspp::Matcher& matcher : catalog.matchers()) {
    if (slowed == "matcher=" + matcher.name || slowed == "all") {
      slow_down(const_cast<katspp::Matcher&>(matcher).match, share);
    }
  }
  return katspp::run_command_line(argc, argv, catalog);
}
