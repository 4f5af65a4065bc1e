// What each job alone can show. None of it depends on the clock, so it holds across machines.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "harness/compare/comparison.hpp"
#include "harness/report/text.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::compare {
namespace {

using Amount = std::optional<long double>;

std::string amount_text(Amount amount) {
  return amount ? fmt::format("{:.18g}", *amount) : "none";
}

bool has_new_fault(const JobResult& before, const JobResult& after) {
  return std::ranges::any_of(after.faults, [&](const std::string& fault) {
    return std::ranges::count(before.faults, fault) == 0;
  });
}

/// The differences of one job that ran its course in both sets.
class JobDifferences {
 public:
  JobDifferences(const JobResult& before, const JobResult& after) : id_(after.id) {
    if (differ_in_paths(before, after)) {
      weigh(RegressionKind::kCost, "paths", before.paths, after.paths);
    } else {
      weigh(RegressionKind::kCost, "cost", before.cost, after.cost);
      weigh(RegressionKind::kBound, "lower bound", before.bound, after.bound);
    }
    weigh(RegressionKind::kBound, "least k", before.least_k, after.least_k);
    find_lost_checks(before.passed, after.passed);
    weigh_work("rows scanned", before.work.rows_scanned, after.work.rows_scanned);
    weigh_work("augmentations", before.work.augmentations, after.work.augmentations);
    weigh_work("covers", before.work.covers, after.work.covers);
    weigh_work("steps", before.work.steps, after.work.steps);
  }

  void add_to(Comparison& comparison) const {
    comparison.improved += better_ && worse_.empty() ? 1 : 0;
    comparison.regressions.insert(comparison.regressions.end(), worse_.begin(), worse_.end());
  }

 private:
  void weigh(RegressionKind kind, std::string_view what, Amount before, Amount after) {
    if (before == after) {
      return;
    }
    const bool higher_is_better = kind == RegressionKind::kBound;
    if (!before || (after && (*after > *before) == higher_is_better)) {
      better_ = true;
      return;
    }
    const long double size =
        after && *before != 0 ? std::abs(*after / *before - 1) : static_cast<long double>(HUGE_VAL);
    worse_.push_back({kind, id_,
                      fmt::format("{} {} → {}", what, amount_text(before), amount_text(after)),
                      static_cast<double>(size)});
  }

  void weigh_work(std::string_view what, std::uint64_t before, std::uint64_t after) {
    weigh(RegressionKind::kWork, what, static_cast<long double>(before),
          static_cast<long double>(after));
  }

  // A check that stops deciding is a gate that has stopped measuring.
  void find_lost_checks(const std::string& before, const std::string& after) {
    if (before == after) {
      return;
    }
    const std::string still_passed = '\n' + after;
    std::istringstream names(before);
    for (std::string name; std::getline(names, name);) {
      if (still_passed.find(fmt::format("\n{}\n", name)) == std::string::npos) {
        worse_.push_back({RegressionKind::kCheck, id_, name + " passed, and is no longer decided"});
      }
    }
  }

  std::string id_;
  std::vector<Regression> worse_;
  bool better_ = false;
};

struct PairingCounts {
  std::uint64_t added = 0;
  std::uint64_t still_failing = 0;
  std::uint64_t cut_short = 0;
  std::uint64_t newly_cut_short = 0;
};

/// `before` is null for a job that the base lacks.
void compare_job(const JobResult* before, const JobResult& after, Comparison& comparison,
                 PairingCounts& counts) {
  comparison.paired += before != nullptr ? 1 : 0;
  counts.added += before == nullptr ? 1 : 0;
  if (before != nullptr ? has_new_fault(*before, after) : !after.faults.empty()) {
    comparison.regressions.push_back({RegressionKind::kFailure, after.id, after.reason});
  } else if (before == nullptr) {
    return;
  } else if (!after.faults.empty()) {
    ++counts.still_failing;
  } else if (!before->faults.empty()) {
    ++comparison.improved;
  } else if (before->cut_short || after.cut_short) {
    ++counts.cut_short;
    counts.newly_cut_short += before->cut_short ? 0 : 1;
  } else {
    JobDifferences(*before, after).add_to(comparison);
  }
}

void find_memory_growth(const ResultSet& base, const ResultSet& next, const Tolerance& tolerance,
                        Comparison& comparison) {
  // A search that gets further in its time may well need more.
  constexpr double kTimeLimitedAllowance = 2;
  for (const JobPair& pair : sound_pairs(base, next)) {
    const auto before = static_cast<double>(pair.base->peak_bytes);
    const auto after = static_cast<double>(pair.next->peak_bytes);
    if (tolerance.needs_more_memory(before * (pair.is_time_limited() ? kTimeLimitedAllowance : 1),
                                    after)) {
      comparison.regressions.push_back(
          {RegressionKind::kMemory, pair.next->id,
           fmt::format("peak {} → {}", report::memory_text(before), report::memory_text(after)),
           after / before - 1});
    }
  }
}

void add_pairing_notes(const PairingCounts& counts, std::vector<std::string>& notes) {
  if (counts.still_failing > 0) {
    notes.push_back(text::counted(counts.still_failing, "job") + " failed in both");
  }
  if (counts.cut_short > 0) {
    notes.push_back(
        fmt::format("a time limit cut short {} ({} only in the new run); their bounds and work are "
                    "not compared",
                    text::counted(counts.cut_short, "job"), counts.newly_cut_short));
  }
  if (counts.added > 0) {
    notes.push_back(fmt::format("the base lacks {}", text::counted(counts.added, "job")));
  }
}

}  // namespace

Comparison compare_exactly(const ResultSet& base, const ResultSet& next,
                           const Tolerance& tolerance) {
  if (base.seed && next.seed && base.seed != next.seed) {
    throw InputError(fmt::format("{} and {} have nothing in common: their seeds are {} and {}",
                                 base.source, next.source, *base.seed, *next.seed));
  }
  Comparison comparison{base.source, next.source};
  PairingCounts counts;
  for (const JobResult& job : next.jobs()) {
    compare_job(base.find(job.id), job, comparison, counts);
  }
  find_memory_growth(base, next, tolerance, comparison);
  if (comparison.paired == 0) {
    throw InputError(fmt::format("{} ({}) and {} ({}) have no job in common", base.source,
                                 text::counted(base.jobs().size(), "job"), next.source,
                                 text::counted(next.jobs().size(), "job")));
  }
  for (const JobResult& job : base.jobs()) {
    if (next.find(job.id) == nullptr) {
      comparison.regressions.push_back({RegressionKind::kMissingJob, job.id, "not in the new run"});
    }
  }
  std::ranges::stable_sort(comparison.regressions, {}, [](const Regression& regression) {
    return std::pair(regression.kind, -regression.size);
  });
  add_pairing_notes(counts, comparison.notes);
  for (const ResultSet* results : {&base, &next}) {
    if (!results->complete) {
      comparison.notes.push_back(results->source + " is incomplete");
      comparison.complete = false;
    }
  }
  return comparison;
}

}  // namespace katspp::compare
