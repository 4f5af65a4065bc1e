// The strongest knowledge of an instance's optimum that a budget allows.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/reference/relaxation.hpp"
#include "katspp/instance.hpp"
#include "katspp/record.hpp"
#include "katspp/solver.hpp"
#include "lib/bounds/lp/lp_bound.hpp"

namespace katspp::reference {

/// An instance of up to this many nodes is enumerated under any positive budget, unless it lists
/// dozens of both sources and sinks.
inline constexpr int kAlwaysExactNodes = 12;

struct PlainReference;

/// lower ≤ OPT ≤ upper, for solutions of exactly k paths. For the fewest paths, k is their number,
/// and while that is open nothing is known of OPT.
struct Reference {
  Cost lower = 0;
  std::optional<Cost> upper;
  /// It is proved that there is no solution.
  bool infeasible = false;
  /// The method behind `lower`: "known", "enumeration", "branch-cut", "lp", "remote-nodes" or
  /// "cover"; with limits or service also "plain-form", "radial", "counting" or "length".
  std::string source;
  /// The cost of the first cover, which every matcher must agree on.
  std::optional<Cost> first_cover;
  /// LP (1), for the sum alone. Fixed pairs are relaxed to any pairing.
  std::optional<lp::LpBound> lp;
  /// The bounds as they were before the instance's known values joined them. Known values that
  /// contradict them are left out of `lower` and `upper`.
  Cost computed_lower = 0;
  std::optional<Cost> computed_upper;
  /// Why something that a solver proposed could not be verified, or empty.
  std::string fault;
  /// The solution behind `computed_upper`, unless that is from the enumeration.
  std::vector<Path> paths;

  /// With limits or service and a given k. The first cover and LP (1) above are then the form's,
  /// at the costs that they stand for.
  std::shared_ptr<const PlainReference> plain;

  /// For the fewest paths: no solution has fewer. With an `upper`, one has exactly so many.
  int least_k = 0;
  /// Of the problem with `least_k` paths, unless it is proved that there is no solution.
  std::shared_ptr<const Reference> at_least_k;

  /// A bound of kMissing proves that there is no solution.
  void raise(Cost bound, std::string_view method);
  void note_fault(std::string_view what, const std::string& cause);
  /// What the enumeration found.
  void add_optimum(Cost optimum);
  /// Paths that do not solve the instance are a fault.
  void add_solution(const Instance& instance, const std::optional<Solution>& solution);

  [[nodiscard]] OptimumBounds bounds() const { return {infeasible ? kMissing : lower, upper}; }
};

struct PlainReference {
  Relaxation form;
  /// Nothing unless the form is verified.
  std::optional<Reference> reference;
};

/// `budget` is in nominal seconds. It is turned into sizes and counts of work, never read off a
/// clock, so that the reference is the same on every machine. Any budget above zero buys the
/// optimum of an instance of up to 12 nodes.
Reference find_reference(const Instance& instance, bool metric, double budget);

/// The same without the instance's known values, and strictly within the budget.
Reference compute_reference(const Instance& instance, bool metric, double budget);

/// For an instance that asks for the fewest paths and whose reference is `whole`: that of exactly
/// k.
std::shared_ptr<const Reference> reference_for_k(const Instance& instance, bool metric,
                                                 double budget, const Reference& whole, int k);

/// The steps of the enumeration, the LP or branch and cut that fit in so many nominal seconds.
std::uint64_t nominal_steps(double seconds);

/// The nominal seconds that LP (1) takes on this many nodes.
double nominal_lp_seconds(int node_count);

/// How far a value of LP (1) on this instance may be off through floating point.
double lp_tolerance(const Instance& instance, double value);

}  // namespace katspp::reference
