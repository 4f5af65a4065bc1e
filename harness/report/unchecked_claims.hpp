// What a run leaves open: the checks that could not be decided, for each solver.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>

#include "harness/report/text.hpp"
#include "harness/results/record.hpp"

namespace katspp::report {

inline constexpr const char* kUncheckedLegend =
    "These checks could neither pass nor fail, so their claims may be false.";

/// The job's undecided checks with their details, or that it has no check. Empty if all is decided.
std::string unchecked_text(const Record& record);

class UncheckedClaims {
 public:
  void add(const Record& record);

  [[nodiscard]] bool empty() const { return claims_.empty(); }
  /// One row for each check and solver, the most frequent first.
  [[nodiscard]] Table table() const;

 private:
  struct Claim {
    std::uint64_t jobs = 0;
    std::string example;
  };

  /// By check and solver's name.
  std::map<std::pair<std::string, std::string>, Claim> claims_;
};

}  // namespace katspp::report
