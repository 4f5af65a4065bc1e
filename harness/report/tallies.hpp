// Counts of a run's verdicts, by solver and by check.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "harness/report/text.hpp"
#include "harness/results/record.hpp"

namespace katspp::report {

/// Whether a job that did not go wrong returned a solution.
enum class Answer { kSolution, kNoneFound, kNoneExists };

Answer answer_in(const Record& record);

/// Each job counts once: as passed, as undecided, or under the status with which it went wrong.
struct JobTally {
  std::uint64_t jobs = 0;
  /// No check failed, but some could not be decided.
  std::uint64_t undecided = 0;
  /// Of the jobs that passed or are undecided: those that returned no solution although there may
  /// be one, and those whose instance is proved to have none.
  std::uint64_t unsolved = 0;
  std::uint64_t infeasible = 0;
  std::array<std::uint64_t, static_cast<int>(Status::kError) + 1> by_status{};
  double cpu_seconds = 0;

  void add(const Record& record);
  [[nodiscard]] std::uint64_t count(Status status) const {
    return by_status.at(static_cast<std::size_t>(status));
  }
  [[nodiscard]] std::uint64_t passed() const { return count(Status::kOk) - undecided; }
  [[nodiscard]] std::uint64_t wrong() const { return jobs - count(Status::kOk); }
};

inline constexpr const char* kRatioLegend =
    "cost/bound, worst: the mean and the largest ratio of a cost to the best lower bound known.";

/// Cost over the best bound that any job proved for the same instance.
struct RatioTally {
  std::uint64_t count = 0;
  double sum = 0;
  double worst = 0;
  /// Positive costs over a bound of 0, which have no ratio.
  std::uint64_t without_bound = 0;
  /// The largest proven factor, or 0 if there was none.
  double factor = 0;

  void add(Cost cost, Cost bound);
  [[nodiscard]] double mean() const { return count == 0 ? 0 : sum / static_cast<double>(count); }
  /// The mean or the worst as a table shows it, or "-" if there is no ratio.
  [[nodiscard]] std::string text(double value) const;
};

struct SolverTally {
  JobTally jobs;
  RatioTally ratio;
};

class Tallies {
 public:
  /// Takes the jobs of one instance.
  void add(std::span<const Record> jobs);

  [[nodiscard]] const JobTally& total() const { return total_; }
  /// By label.
  [[nodiscard]] const std::map<std::string, SolverTally>& solvers() const { return solvers_; }

  /// Columns that count rare events appear only if some job has one.
  [[nodiscard]] Table solver_table() const;
  /// What the columns of solver_table() mean.
  [[nodiscard]] std::string solver_legend() const;
  /// One row for each check, and one column for each solver's name.
  [[nodiscard]] Table check_table() const;

 private:
  using Verdicts = std::array<std::uint64_t, 3>;

  JobTally total_;
  std::map<std::string, SolverTally> solvers_;
  /// By solver's name, then by check.
  std::map<std::string, std::map<std::string, Verdicts>> checks_;
};

}  // namespace katspp::report
