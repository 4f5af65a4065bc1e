// Shows that the checks catch faults: injects each kind into correct jobs, and sees what fails.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "harness/selftest/faults.hpp"

namespace katspp::selftest {

struct FaultOutcome {
  std::string name;
  /// The check that must catch the fault.
  std::string check;
  /// The instances that it was injected into.
  int injected = 0;
  /// The checks that failed on all of them.
  std::vector<std::string> caught_by;

  [[nodiscard]] bool caught() const;
};

struct SelftestReport {
  std::vector<FaultOutcome> faults;
  /// Checks that caught no fault.
  std::vector<std::string> idle_checks;
  /// What the checks objected to before any fault was injected.
  std::vector<std::string> false_alarms;

  [[nodiscard]] bool passed() const;
};

std::vector<InjectedFault> all_faults();

SelftestReport run_selftest(const std::vector<InjectedFault>& faults = all_faults());

void print_selftest(std::ostream& out, const SelftestReport& report);

}  // namespace katspp::selftest
