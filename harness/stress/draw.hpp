// The random jobs of a stress run. They depend on the seed alone.
#pragma once

#include "harness/runner/batch.hpp"
#include "harness/suite/suite.hpp"
#include "lib/model/random.hpp"

namespace katspp {

/// Solvers come from the suite, or else from the catalog with random options. Instances come from
/// the suite's tables with ever new seeds, or else mostly from the hard corners.
class JobDraw {
 public:
  /// Both arguments must outlive it. Throws InputError if the suite can yield no job.
  JobDraw(const Suite& suite, const Catalog& catalog);

  Batch next_batch();

 private:
  InstanceGroup draw_group(bool for_matchers);
  InstanceGroup draw_routing_group();
  std::vector<SolverSpec> draw_solvers();
  int draw_node_count();

  const Suite* suite_;
  const Catalog* catalog_;
  Random random_;
  std::uint64_t instances_ = 0;
  std::uint64_t jobs_ = 0;
};

}  // namespace katspp
