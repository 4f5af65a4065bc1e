// The few lines that sum up a run on a terminal: what was checked, and how each solver did.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>

#include "harness/report/tallies.hpp"

namespace katspp::report {

class Overview {
 public:
  /// Takes the jobs of one instance.
  void add(std::span<const Record> jobs);

  /// Whether most jobs pose assignment problems to matchers.
  [[nodiscard]] bool is_about_matchers() const { return 2 * match_jobs_ > jobs_; }
  /// A sentence that counts the solvers, the instances, and the checks that were decided.
  [[nodiscard]] std::string scope() const;
  /// The table of the route solvers with its legend, or nothing if there are none. If their
  /// variants are many, those of one solver share a row.
  [[nodiscard]] std::string solvers_text(const Tallies& tallies) const;

 private:
  std::uint64_t jobs_ = 0;
  std::uint64_t match_jobs_ = 0;
  std::uint64_t instances_ = 0;
  std::uint64_t decided_checks_ = 0;
  int least_n_ = 0;
  int most_n_ = 0;
  /// The route solvers' names, by label.
  std::map<std::string, std::string> names_;
  std::set<std::string> matchers_;
  std::set<std::string> check_names_;
};

}  // namespace katspp::report
