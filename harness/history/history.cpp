#include "harness/history/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>
#include <set>

#include "harness/compare/comparison.hpp"
#include "harness/results/run_info.hpp"
#include "katspp/error.hpp"

namespace katspp::history {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> run_folders_in(const std::string& folder) {
  std::error_code ignored;
  if (fs::exists(fs::path(folder) / results::kRunFile, ignored)) {
    return {folder};
  }
  std::vector<std::string> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (fs::exists(entry.path() / results::kRunFile, ignored)) {
      found.push_back(entry.path());
    }
  }
  if (found.empty()) {
    throw InputError(
        fmt::format("{} holds no run, and no folder with a {}", folder, results::kRunFile));
  }
  std::ranges::sort(found);
  return found;
}

/// Returns false, and notes why, if `read` meets a damaged file.
bool read_or_note(History& history, const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const InputError& error) {
    history.notes.push_back(fmt::format("left out: {}", error.what()));
    return false;
  }
}

std::vector<HistoryRun> runs_by_age(const std::vector<std::string>& folders, History& history) {
  std::vector<HistoryRun> runs;
  std::set<fs::path> seen;
  for (const std::string& parent : folders) {
    for (const std::string& folder : run_folders_in(parent)) {
      if (seen.insert(fs::canonical(folder)).second) {
        read_or_note(history, [&] {
          const results::RunInfo info = results::read_run_info(folder);
          runs.push_back({folder, info.started, info.provenance.commit, info.provenance.cpu});
        });
      }
    }
  }
  std::ranges::stable_sort(runs, {}, &HistoryRun::started);
  return runs;
}

/// One measure of one solver on one family, carried from run to run.
class SeriesChain {
 public:
  void add(const std::string& job, long double value) {
    include(total_, value);
    present_ = true;
    const auto [last, fresh] = last_values_.try_emplace(job, value);
    if (!fresh) {
      include(shared_before_, std::exchange(last->second, value));
      include(shared_now_, value);
    }
  }

  void finish_run(std::size_t run) {
    if (std::exchange(present_, false)) {
      series.values.push_back(next_value());
      series.runs.push_back(run);
    }
    total_ = shared_before_ = shared_now_ = 0;
  }

  HistorySeries series;

 private:
  void include(long double& whole, long double value) const {
    whole = series.measure == "memory" ? std::max(whole, value) : whole + value;
  }

  [[nodiscard]] double next_value() const {
    if (series.values.empty() || series.measure == "failures") {
      return static_cast<double>(total_);
    }
    const long double last = series.values.back();
    if (series.measure == "time" || series.measure == "memory") {
      return static_cast<double>(shared_before_ > 0 ? last * shared_now_ / shared_before_ : last);
    }
    return static_cast<double>(last + (shared_now_ - shared_before_));
  }

  std::unordered_map<std::string, long double> last_values_;
  bool present_ = false;
  long double total_ = 0;
  long double shared_before_ = 0;
  long double shared_now_ = 0;
};

/// By solver, family and measure.
using SeriesChains = std::map<std::array<std::string, 3>, SeriesChain>;

/// The names of the series over several families: each solver's, and each group's of benchmarks.
std::set<std::pair<std::string, std::string>> wholes_in(const compare::ResultSet& results) {
  std::set<std::pair<std::string, std::string>> wholes;
  for (const compare::Series& series : series_of(sound_pairs(results, results))) {
    if (series.overall) {
      wholes.emplace(series.solver, series.family);
    }
  }
  return wholes;
}

void extend_chains(const compare::ResultSet& results, SeriesChains& chains) {
  const auto wholes = wholes_in(results);
  for (const compare::JobResult& job : results.jobs()) {
    const std::string id = fmt::format("{} {}", results.seed.value_or(0), job.id);
    const auto add_to = [&](const std::string& family, const std::string& measure,
                            long double value) {
      const auto [chain, fresh] = chains.try_emplace({job.solver, family, measure});
      if (fresh) {
        chain->second.series = {job.solver, family, measure};
      }
      chain->second.add(id, value);
    };
    const auto add = std::bind_front(add_to, job.family);
    add("failures", job.faults.empty() ? 0 : 1);
    if (job.ran_its_course() && job.seconds > 0) {
      add("time", job.seconds);
      if (const std::string whole = compare::whole_of(job); wholes.contains({job.solver, whole})) {
        add_to(whole, "time", job.seconds);
      }
    }
    if (job.ran_its_course() && job.peak_bytes > 0) {
      add("memory", job.peak_bytes);
    }
    if (job.ran_its_course() && job.cost) {
      const Work& work = job.work;
      // A solution with fewer paths is better whatever it costs.
      add(job.paths > 0 ? "paths" : "cost", job.paths > 0 ? job.paths : *job.cost);
      add("work", work.rows_scanned + work.augmentations + work.covers + work.steps);
    }
  }
}

/// Memory is measured from its last step, so that slow growth is named too.
std::vector<Step> exact_steps(const HistorySeries& series) {
  std::vector<Step> steps;
  double level = series.values.front();
  for (std::size_t place = 1; place < series.values.size(); ++place) {
    const double value = series.values[place];
    if (series.measure == "memory"
            ? compare::Tolerance().needs_more_memory(std::min(level, value), std::max(level, value))
            : value != level) {
      steps.push_back({place, std::exchange(level, value), value});
    }
  }
  return steps;
}

/// The suites' records, or the benchmarks' reports, from run to run.
class ResultSequence {
 public:
  ResultSequence(SeriesChains& chains, double threshold)
      : chains_(chains), tolerance_{.time = threshold} {}

  /// Returns the machine's drift since the results before.
  double add(compare::ResultSet results, std::size_t run) {
    extend_chains(results, chains_);
    if (!compare::machine_difference(last_, results)) {
      confirm(compare::time_changes(last_, results, tolerance_), run);
      confirm(compare::time_changes(results, last_, tolerance_), run);
    }
    const double drift = compare::measured_drift(last_, results).value_or(compare::Drift()).typical;
    last_ = std::move(results);
    return drift;
  }

 private:
  void confirm(const std::vector<compare::SeriesChange>& changes, std::size_t run) {
    for (const compare::SeriesChange& change : changes) {
      const auto chain = chains_.find({change.series.solver, change.series.family, "time"});
      if (change.verdict == statistics::Change::kWorse && chain != chains_.end()) {
        chain->second.series.confirmed_runs.insert(run);
      }
    }
  }

  SeriesChains& chains_;
  compare::Tolerance tolerance_;
  compare::ResultSet last_;
};

}  // namespace

History read_history(const std::vector<std::string>& folders, const Catalog& catalog,
                     double threshold) {
  History history;
  SeriesChains chains;
  ResultSequence suites(chains, threshold);
  ResultSequence benchmarks(chains, threshold);
  for (HistoryRun& run : runs_by_age(folders, history)) {
    compare::ResultSet results;
    if (!read_or_note(history, [&] { results = compare::ResultSet::read(run.folder, catalog); })) {
      continue;
    }
    if (!results.complete) {
      history.notes.push_back(run.folder + " is incomplete");
    }
    run.suite_drift = suites.add(std::move(results), history.runs.size());
    if (const std::string report = run.folder + "/" + kBenchmarksFile; fs::exists(report)) {
      read_or_note(history, [&] {
        run.benchmark_drift =
            benchmarks.add(compare::ResultSet::read(report, catalog), history.runs.size());
      });
    }
    for (auto& [key, chain] : chains) {
      chain.finish_run(history.runs.size());
    }
    history.runs.push_back(run);
  }
  if (history.runs.empty()) {
    throw InputError("no run can be read; " + history.notes.front());
  }
  for (auto& [key, chain] : chains) {
    HistorySeries& series = history.series.emplace_back(std::move(chain.series));
    if (series.measure != "time") {
      series.steps = exact_steps(series);
    }
  }
  find_time_steps(history, threshold);
  return history;
}

}  // namespace katspp::history
