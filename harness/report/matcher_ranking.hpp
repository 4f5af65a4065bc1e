// Which matcher is fastest, from jobs that differ only in their matcher.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <utility>

#include "harness/report/text.hpp"
#include "harness/results/record.hpp"

namespace katspp::report {

/// Dolan and Moré's performance profile: the share of its contests that a matcher finished within
/// a factor of the fastest.
struct PerformanceProfile {
  static constexpr int kStepsPerDoubling = 8;
  static constexpr int kSteps = 14 * kStepsPerDoubling;

  std::uint64_t contests = 0;
  /// Step s counts factors up to factor_at(s), and above the step before.
  std::array<std::uint64_t, kSteps> finished{};

  static double factor_at(int step);
  /// Under the profile on a logarithmic axis: the larger, the better.
  [[nodiscard]] double area() const;
};

inline constexpr const char* kRankingLegend =
    "The best matcher first. The fastest has its mean CPU time, and the others their factor over "
    "it.";

class MatcherRanking {
 public:
  enum class Jobs {
    /// Assignment problems posed to matchers directly.
    kMatch,
    /// Routing solvers for which the suite named a matcher.
    kRouting,
  };

  explicit MatcherRanking(Jobs jobs) : jobs_(jobs) {}

  /// Takes the jobs of one instance. Of repetitions, the quickest counts.
  void add(std::span<const Record> jobs);

  [[nodiscard]] bool empty() const { return groups_.empty(); }
  /// The matchers in the order of their profiles, as many as a table can show.
  [[nodiscard]] std::vector<std::string> best_first() const;
  /// One row for each family and size, and one column for each matcher.
  [[nodiscard]] Table table() const;
  [[nodiscard]] const std::map<std::string, PerformanceProfile>& profiles() const {
    return profiles_;
  }

 private:
  struct BestKnown {
    std::uint64_t finished = 0;
    std::uint64_t unfinished = 0;
    double seconds = 0;

    [[nodiscard]] double mean_seconds() const { return seconds / static_cast<double>(finished); }
  };
  /// Seconds by matcher; infinite if it went wrong.
  using PreparedInstance = std::map<std::string, double>;
  using Group = std::map<std::string, BestKnown>;

  void score(const PreparedInstance& prepared, Group& group);
  static std::vector<std::string> ranking_cells(const Group& group,
                                                const std::vector<std::string>& columns);

  Jobs jobs_;
  /// By family and size.
  std::map<std::pair<std::string, int>, Group> groups_;
  std::map<std::string, PerformanceProfile> profiles_;
};

}  // namespace katspp::report
