// What the command line, suites and files call the values of the library's options.
#pragma once

#include "katspp/problem.hpp"
#include "katspp/solve.hpp"
#include "katspp/solver.hpp"
#include "lib/base/text/enum_names.hpp"

namespace katspp::model {

/// Whether distances from coordinates are rounded: the choice behind ReadOptions::unrounded.
enum class Rounding { kTsplib, kNone };
/// The choice behind SolveRequest::lp_bound.
enum class Bound { kCover, kLp };

inline constexpr text::EnumNames<Objective, 2> kObjectiveNames = {"sum", "makespan"};
inline constexpr text::EnumNames<MetricPolicy, 4> kMetricPolicyNames = {"keep", "close", "require",
                                                                        "trust"};
inline constexpr text::EnumNames<Oracle, 3> kOracleNames = {"auto", "exact", "heuristic"};
inline constexpr text::EnumNames<Rounding, 2> kRoundingNames = {"tsplib", "none"};
inline constexpr text::EnumNames<Bound, 2> kBoundNames = {"cover", "lp"};
inline constexpr text::EnumNames<Labels, 4> kLabelsNames = {"none", "rows", "columns", "both"};

}  // namespace katspp::model
