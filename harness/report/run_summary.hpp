// All that the reports say of a run, in memory that does not grow with its jobs.
#pragma once

#include <functional>
#include <string>

#include "harness/report/curves.hpp"
#include "harness/report/failure_list.hpp"
#include "harness/report/matcher_ranking.hpp"
#include "harness/report/overview.hpp"
#include "harness/report/route_quality.hpp"
#include "harness/report/tallies.hpp"
#include "harness/report/unchecked_claims.hpp"
#include "harness/results/run_info.hpp"

namespace katspp::report {

struct RunSummary {
  results::RunInfo info;
  FailureList failures;
  Tallies tallies;
  Overview overview;
  UncheckedClaims unchecked;
  MatcherRanking matchers{MatcherRanking::Jobs::kMatch};
  MatcherRanking matchers_in_solvers{MatcherRanking::Jobs::kRouting};
  RouteQuality routes;
  BinnedCurves times;
  BinnedCurves gaps;

  /// Reads the run once, and shows each record to `visit` as well.
  static RunSummary read(const std::string& folder,
                         const std::function<void(const Record&)>& visit);

  /// The run says so, and its records are all there.
  [[nodiscard]] bool is_complete() const;
  [[nodiscard]] int exit_code() const;
  /// "PASSED", "FAILED" or "INCOMPLETE".
  [[nodiscard]] std::string verdict() const;
  /// A sentence with the counts behind the verdict.
  [[nodiscard]] std::string explanation() const;
  /// From "match" jobs, or else from the solvers that ran on several matchers.
  [[nodiscard]] const MatcherRanking& best_ranking() const;
  [[nodiscard]] Table provenance_table() const;
};

std::string closing_text(const RunSummary& summary, const std::string& folder);
std::string summary_markdown(const RunSummary& summary);
std::string run_page(const RunSummary& summary);

}  // namespace katspp::report
