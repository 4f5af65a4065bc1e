#include "harness/runner/jobs/improvements.hpp"

#include <cmath>

#include "harness/system/json_document.hpp"

namespace katspp::runner {

void add_improvement(Record& record, Improvement improvement) {
  constexpr double kLeastTimeRatio = 1.2;
  std::vector<Improvement>& kept = record.improvements;
  if (!kept.empty() && improvement.cost >= kept.back().cost) {
    return;
  }
  if (kept.size() >= 2 && improvement.seconds <= kLeastTimeRatio * kept[kept.size() - 2].seconds) {
    kept.pop_back();
  }
  kept.push_back(improvement);
}

void take_stated_progress(const std::string& output, Record& record) {
  // A TSPLIB tour has neither, and most outputs need no second parse.
  if (output.find("\"cut_short\"") == std::string::npos &&
      output.find("\"improvements\"") == std::string::npos) {
    return;
  }
  const system::JsonDocument document("the command's output", output);
  const system::JsonFields root = document.root();
  record.cut_short = root.get("cut_short", false);
  double latest = 0;
  for (const system::JsonFields& step :
       root.get("improvements", std::vector<system::JsonFields>())) {
    const auto seconds = step.get<double>("seconds");
    const double units = step.get<double>("cost") * std::pow(10.0, record.instance.decimals);
    if (seconds < std::exchange(latest, seconds)) {
      step.fail("seconds", "the 'seconds' of the improvements must start from 0 or more, and rise");
    }
    if (units < 0 || units >= static_cast<double>(kMissing)) {
      step.fail("cost", "an improvement has a 'cost' that no solution can have");
    }
    add_improvement(record, {seconds, std::llround(units)});
  }
}

}  // namespace katspp::runner
