// The random jobs of a stress run. They depend on the seed alone.
#pragma once

#include "harness/runner/jobs/batch.hpp"
#include "harness/suite/suite.hpp"
#include "lib/base/random.hpp"

namespace katspp::stress {

/// Solvers come from the suite, or else from the catalog with random options. Instances come from
/// the suite's tables with ever new seeds, or else mostly from the hard corners.
class JobDraw {
 public:
  /// Both arguments must outlive it. Throws InputError if the suite can yield no job.
  JobDraw(const suite::Suite& suite, const Catalog& catalog);

  runner::Batch next_batch();

 private:
  suite::InstanceGroup draw_group(bool for_matchers);
  suite::InstanceGroup draw_routing_group(bool with_limits);
  void draw_limits(suite::InstanceSpec& spec);
  std::vector<suite::SolverSpec> draw_solvers();
  int draw_node_count();

  const suite::Suite* suite_;
  const Catalog* catalog_;
  base::Random random_;
  std::uint64_t instances_ = 0;
  std::uint64_t jobs_ = 0;
};

}  // namespace katspp::stress
