// calibration/I: the fixed workload by which `katspp compare` tells a slower machine from a slower
// program. Random interleaving spreads the copies over the whole run.
#include "harness/system/calibration.hpp"

#include <fmt/core.h>

#include "bench/benchmarks.hpp"
#include "harness/system/build_facts.hpp"

namespace katspp::bench {

void add_calibration_benchmarks() {
  constexpr int kCopies = 40;
  benchmark::AddCustomContext(
      "build", fmt::format("{} {}", system::kBuildFacts.compiler, system::kBuildFacts.flags));
  for (int copy = 0; copy < kCopies; ++copy) {
    add(fmt::format("calibration/{}", copy), [](benchmark::State& state) {
      while (state.KeepRunning()) {
        benchmark::DoNotOptimize(system::run_calibration_workload());
      }
    });
  }
}

}  // namespace katspp::bench
