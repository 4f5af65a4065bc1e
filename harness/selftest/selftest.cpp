#include "harness/selftest/selftest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <ostream>

#include "harness/report/text.hpp"

namespace katspp::selftest {
namespace {

/// Each fault is injected into so many instances, chosen among so many seeds.
constexpr int kInstancesPerFault = 3;
constexpr std::uint64_t kSeedsPerFault = 40;

bool has_name(const std::vector<std::string>& names, const std::string& name) {
  return std::ranges::find(names, name) != names.end();
}

/// Builds each correct trial once, and notes any objection to it.
class CleanTrials {
 public:
  const Trial& get(Setting setting, std::uint64_t seed) {
    const auto [entry, added] = trials_.try_emplace({setting, seed}, setting, seed);
    Trial& trial = entry->second;
    if (added) {
      for (const CheckResult& result : trial.objections()) {
        false_alarms_.push_back(
            fmt::format("{} on {}: {}", result.name, trial.instance.name, result.detail));
      }
    }
    return trial;
  }

  [[nodiscard]] const std::vector<std::string>& false_alarms() const { return false_alarms_; }

 private:
  std::map<std::pair<Setting, std::uint64_t>, Trial> trials_;
  std::vector<std::string> false_alarms_;
};

FaultOutcome try_fault(const InjectedFault& fault, CleanTrials& trials) {
  FaultOutcome outcome{fault.name, fault.check};
  for (std::uint64_t seed = 1; seed <= kSeedsPerFault && outcome.injected < kInstancesPerFault;
       ++seed) {
    Trial trial = trials.get(fault.setting, seed);
    if (!fault.inject(trial)) {
      continue;
    }
    std::vector<std::string> failing;
    for (const CheckResult& result : trial.objections()) {
      if (result.verdict == Verdict::kFail &&
          (outcome.injected == 0 || has_name(outcome.caught_by, result.name))) {
        failing.push_back(result.name);
      }
    }
    outcome.caught_by = std::move(failing);
    ++outcome.injected;
  }
  return outcome;
}

std::string catchers_text(const FaultOutcome& outcome) {
  if (!outcome.caught()) {
    return outcome.injected == 0 ? "NOT INJECTED" : "ESCAPED " + outcome.check;
  }
  const std::size_t others = outcome.caught_by.size() - 1;
  return others == 0 ? outcome.check : fmt::format("{} (and {} more)", outcome.check, others);
}

}  // namespace

bool FaultOutcome::caught() const {
  return has_name(caught_by, check);
}

bool SelftestReport::passed() const {
  return std::ranges::all_of(faults, &FaultOutcome::caught) && idle_checks.empty() &&
         false_alarms.empty();
}

std::vector<InjectedFault> all_faults() {
  std::vector<InjectedFault> faults;
  for (const auto& group : {answer_faults(), matcher_faults(), trace_faults(), chop_faults(),
                            proof_faults(), solve_faults(), limit_faults(), instance_faults()}) {
    faults.insert(faults.end(), group.begin(), group.end());
  }
  return faults;
}

SelftestReport run_selftest(const std::vector<InjectedFault>& faults) {
  SelftestReport report;
  CleanTrials trials;
  for (const InjectedFault& fault : faults) {
    report.faults.push_back(try_fault(fault, trials));
  }
  for (const checks::CheckInfo& check : checks::known_checks()) {
    if (std::ranges::none_of(report.faults, [&](const FaultOutcome& outcome) {
          return has_name(outcome.caught_by, check.name);
        })) {
      report.idle_checks.push_back(check.name);
    }
  }
  report.false_alarms = trials.false_alarms();
  return report;
}

void print_selftest(std::ostream& out, const SelftestReport& report) {
  report::Table table{.header = {"fault", "caught by"}, .alignment = "ll"};
  for (const FaultOutcome& outcome : report.faults) {
    table.add({outcome.name, catchers_text(outcome)});
  }
  out << report::plain_table(table) << '\n';
  for (const std::string& check : report.idle_checks) {
    out << "The check '" << check << "' caught nothing.\n";
  }
  for (const std::string& alarm : report.false_alarms) {
    out << "A correct job did not pass: " << alarm << '\n';
  }
  const std::size_t checks = checks::known_checks().size();
  out << fmt::format("{} of {} faults were caught, and {} of {} checks caught one.\n",
                     std::ranges::count_if(report.faults, &FaultOutcome::caught),
                     report.faults.size(), checks - report.idle_checks.size(), checks);
}

}  // namespace katspp::selftest
