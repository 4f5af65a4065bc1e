// The command line with solvers and a matcher that misbehave, for the harness's own tests.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <vector>

#include "katspp/harness.hpp"

namespace {

using katspp::Solution;
using katspp::SolverOptions;
using katspp::Task;

constexpr int kNodesForAFault = 5;

/// `greedy`, with `misbehave` applied to its solution on instances of at least five nodes.
void add_faulty(katspp::Catalog& catalog, const char* name,
                void (*misbehave)(Solution&, const SolverOptions&)) {
  const katspp::Solver& greedy = catalog.solver("greedy");
  catalog.add(katspp::Solver{
      .name = name, .solve = [&greedy, misbehave](const Task& task, const SolverOptions& options) {
        Solution solution = greedy.solve(task, options);
        if (task.costs.size() >= kNodesForAFault) {
          misbehave(solution, options);
        }
        return solution;
      }});
}

void nap() {
  std::this_thread::sleep_for(std::chrono::milliseconds(2));
}

[[noreturn]] void abort_with_last_words(Solution& /*solution*/, const SolverOptions& /*options*/) {
  std::fputs("last words\n", stderr);
  std::abort();
}

[[noreturn]] void hang(Solution& /*solution*/, const SolverOptions& /*options*/) {
  while (true) {
    nap();
  }
}

void search_until_stopped(Solution& solution, const SolverOptions& options) {
  while (!*options.stop) {
    nap();
  }
  solution.cut_short = true;
}

[[noreturn]] void hoard(Solution& solution, const SolverOptions& options) {
  const std::vector<char> hoarded(std::size_t{600} << 20U, 1);
  std::printf("%d\n", hoarded.back());
  hang(solution, options);
}

void drop_a_node(Solution& solution, const SolverOptions& /*options*/) {
  katspp::Path& longest = *std::ranges::max_element(solution.paths, {}, &katspp::Path::size);
  if (longest.size() > 2) {
    longest.erase(longest.begin() + 1);
  }
}

}  // namespace

int main(int argc, char** argv) {
  katspp::Catalog catalog;
  add_faulty(catalog, "aborts", abort_with_last_words);
  add_faulty(catalog, "hangs", hang);
  add_faulty(catalog, "searches", search_until_stopped);
  add_faulty(catalog, "hoards", hoard);
  add_faulty(catalog, "drops", drop_a_node);
  add_faulty(catalog, "dawdles", [](Solution&, const SolverOptions&) { nap(); });
  add_faulty(catalog, "chatters", [](Solution&, const SolverOptions&) { std::puts("0{\n!"); });
  add_faulty(catalog, "throws", [](Solution& solution, const SolverOptions&) {
    solution.cost = solution.path_costs.at(solution.path_costs.size());
  });
  katspp::Solver stalls = catalog.solver("greedy");
  stalls.name = "stalls-checks";
  stalls.promise.extra_paths = [](const Task& /*task*/, const SolverOptions& options) -> int {
    Solution unused;
    hang(unused, options);
  };
  catalog.add(std::move(stalls));
  const katspp::Matcher& honest = catalog.matcher("jv");
  catalog.add(
      katspp::Matcher{.name = "swaps",
                      .match = [&honest](const auto& problem, const katspp::MatchOptions& options) {
                        auto assignment = honest.match(problem, options);
                        if (assignment && problem.size() >= kNodesForAFault) {
                          std::swap(assignment->columns.front(), assignment->columns.back());
                        }
                        return assignment;
                      }});
  return katspp::run_command_line(argc, argv, catalog);
}
