// The katspp program with one solver made slower, for measuring what `katspp ab` detects. The
// solver $KATSPP_SLOWED burns a further $KATSPP_SLOWDOWN percent of the CPU time that it took.
#include <cstdlib>
#include <ctime>

#include "katspp/harness.hpp"

namespace {

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

void slow_down(katspp::Solver& solver, double percent) {
  solver.solve = [solve = solver.solve, percent](const auto& task, const auto& options) {
    const double start = thread_seconds();
    katspp::Solution solution = solve(task, options);
    const double end = start + (thread_seconds() - start) * (1 + percent / 100);
    while (thread_seconds() < end) {
    }
    return solution;
  };
}

}  // namespace

int main(int argc, char** argv) {
  katspp::Catalog catalog;
  const char* name = std::getenv("KATSPP_SLOWED");
  const char* percent = std::getenv("KATSPP_SLOWDOWN");
  if (name != nullptr && percent != nullptr) {
    // In place, so that any suite can be measured as it is.
    slow_down(const_cast<katspp::Solver&>(catalog.solver(name)), std::strtod(percent, nullptr));
  }
  return katspp::run_command_line(argc, argv, catalog);
}
