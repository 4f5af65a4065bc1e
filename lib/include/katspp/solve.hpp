// Solving an instance, as `katspp solve` does.
#pragma once

#include <string>

#include "katspp/catalog.hpp"
#include "katspp/instance.hpp"
#include "katspp/io.hpp"

namespace katspp {

/// What to do about the triangle inequality.
enum class MetricPolicy {
  /// Test it, and solve the costs as given. A non-metric gets a notice and no guarantee.
  kKeep,
  /// Solve on the shortest-path closure, and expand the paths into walks.
  kClose,
  /// Refuse a non-metric.
  kRequire,
  /// Take it on trust.
  kTrust,
};

struct SolveRequest {
  std::string solver = "auto";
  SolverOptions options;
  MetricPolicy metric = MetricPolicy::kKeep;
  /// Also solve LP (1), and raise the lower bound to it.
  bool lp_bound = false;
  NoticeSink notice;
  /// When this turns true, the work of kClose and kRequire ends with Unfinished. `options.stop`
  /// lets that work finish, so that there is a solution to return.
  const std::atomic<bool>* cancel = nullptr;
};

/// Validates the solver's paths and works out their costs. Throws InputError if the solver does not
/// take the problem or the start is no solution, Infeasible or NoSolutionFound if there is no
/// solution to return, and InvalidSolution if the solver's is none.
Solution solve(const Instance& instance, const SolveRequest& request = {},
               const Catalog& catalog = Catalog());

}  // namespace katspp
