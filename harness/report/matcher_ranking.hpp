// Which matcher is fastest, from jobs that differ only in their matcher.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "harness/report/performance_profile.hpp"
#include "harness/report/text.hpp"
#include "harness/results/record.hpp"

namespace katspp::report {

inline constexpr const char* kRankingLegend =
    "The quickest matcher has its typical CPU time, and the others their factor over it, with its "
    "uncertainty.\n?: not shown to be over 5% slower, which makes the row a tie; repetitions may "
    "tell.";

class MatcherRanking {
 public:
  enum class Jobs {
    /// Assignment problems posed to matchers directly.
    kMatch,
    /// Routing solvers for which the suite named a matcher.
    kRouting,
  };

  explicit MatcherRanking(Jobs jobs) : jobs_(jobs) {}

  /// Takes the jobs of one instance. Each repetition is one contest.
  void add(std::span<const Record> jobs);

  [[nodiscard]] bool empty() const { return groups_.empty(); }
  /// One row for each family and size, and one column for each matcher, the best profile first.
  [[nodiscard]] Table table() const;
  [[nodiscard]] const PerformanceProfiles& profiles() const { return profiles_; }

 private:
  /// Seconds by matcher; infinite if it went wrong.
  using Timings = std::map<std::string, double>;

  /// One family at one size.
  struct Group {
    /// The first few hundred contests.
    std::vector<Timings> contests;
    /// By matcher, over all contests.
    std::map<std::string, std::uint64_t> failures;

    /// The logarithms of the matcher's seconds, or of their ratio to those of `rival`.
    [[nodiscard]] std::vector<double> logs(const std::string& matcher,
                                           const std::string& rival = {}) const;
    /// Empty if each matcher failed at least once.
    [[nodiscard]] std::string quickest() const;
    [[nodiscard]] std::vector<std::string> cells(const std::vector<std::string>& columns) const;
  };

  void score(const Timings& timings, Group& group);

  Jobs jobs_;
  std::map<std::pair<std::string, int>, Group> groups_;
  PerformanceProfiles profiles_;
};

}  // namespace katspp::report
