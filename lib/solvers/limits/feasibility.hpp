// Whether k paths can keep the limits: a search for any that do, and a proof that none can.
#pragma once

#include <optional>
#include <vector>

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"

namespace katspp::limits {

/// A part of a run's effort.
struct Stage {
  const SolverOptions& options;
  base::Deadline deadline;
  /// Of the search's default work, which counts if there is no time limit.
  double share = 1;

  [[nodiscard]] Stage part(double fraction) const;
  /// For a SearchRequest: nothing under a time limit.
  [[nodiscard]] std::optional<std::uint64_t> steps(const Task& task) const;
};

/// Paths within the limits, found from these k, which may break them. The limits on stops must
/// leave room for k paths.
std::optional<std::vector<Path>> repair(const Task& task, const std::vector<Path>& paths,
                                        const Stage& stage, Work& work);

/// Whether a bound on the makespan shows that one of any k paths must be too long, even without the
/// limits on stops.
bool is_refuted(const Task& task, const Stage& stage);

}  // namespace katspp::limits
