#include "harness/history/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>
#include <set>

#include "harness/compare/result_set.hpp"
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
    total_ += value;
    present_ = true;
    const auto [last, fresh] = last_values_.try_emplace(job, value);
    if (!fresh) {
      shared_before_ += std::exchange(last->second, value);
      shared_now_ += value;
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
  [[nodiscard]] double next_value() const {
    if (series.values.empty() || series.measure == "failures") {
      return static_cast<double>(total_);
    }
    const long double last = series.values.back();
    if (series.measure == "time") {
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

void extend_chains(const compare::ResultSet& results, SeriesChains& chains) {
  for (const compare::JobResult& job : results.jobs()) {
    const std::string id = fmt::format("{} {}", results.seed.value_or(0), job.id);
    const auto add = [&](const std::string& measure, long double value) {
      const auto [chain, fresh] = chains.try_emplace({job.solver, job.family, measure});
      if (fresh) {
        chain->second.series = {job.solver, job.family, measure};
      }
      chain->second.add(id, value);
    };
    add("failures", job.faults.empty() ? 0 : 1);
    if (job.ran_its_course() && job.seconds > 0) {
      add("time", job.seconds);
    }
    if (job.ran_its_course() && job.cost) {
      const Work& work = job.work;
      add("cost", *job.cost);
      add("work", work.rows_scanned + work.augmentations + work.covers + work.steps);
    }
  }
}

std::vector<Step> every_change(const std::vector<double>& values) {
  std::vector<Step> steps;
  for (std::size_t place = 1; place < values.size(); ++place) {
    if (values[place] != values[place - 1]) {
      steps.push_back({place, values[place - 1], values[place]});
    }
  }
  return steps;
}

}  // namespace

History read_history(const std::vector<std::string>& folders, const Catalog& catalog,
                     double threshold) {
  History history;
  SeriesChains chains;
  for (const HistoryRun& run : runs_by_age(folders, history)) {
    compare::ResultSet results;
    if (!read_or_note(history, [&] { results = compare::ResultSet::read(run.folder, catalog); })) {
      continue;
    }
    if (!results.complete) {
      history.notes.push_back(run.folder + " is incomplete");
    }
    extend_chains(results, chains);
    if (const std::string report = run.folder + "/" + kBenchmarksFile; fs::exists(report)) {
      read_or_note(history,
                   [&] { extend_chains(compare::ResultSet::read(report, catalog), chains); });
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
      series.steps = every_change(series.values);
    }
  }
  find_time_steps(history, threshold);
  return history;
}

}  // namespace katspp::history
