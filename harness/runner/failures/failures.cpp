#include "harness/runner/failures/failures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <ostream>

#include "harness/results/run_info.hpp"
#include "harness/runner/failures/reproducer.hpp"
#include "harness/runner/failures/shrink.hpp"

namespace katspp::runner {
namespace {

constexpr const char* kOriginalExtension = ".original.json";

std::vector<std::string> reproducers_in(const std::filesystem::path& folder) {
  std::vector<std::string> paths;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    const std::string path = entry.path();
    if (path.ends_with(".json") && !path.ends_with(kOriginalExtension)) {
      paths.push_back(path);
    }
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace

void save_failure(const std::string& run_folder, const Batch& batch, const Job& job,
                  const Outcome& outcome) {
  if (outcome.status == Status::kOk) {
    return;
  }
  const Record record = results::parse_record(outcome.line);
  const std::filesystem::path path = std::filesystem::path(run_folder) / record.reproducer;
  if (record.reproducer.empty() || std::filesystem::exists(path)) {
    return;
  }
  const suite::InstanceSpec& spec = batch.instances[job.instance];
  const Reproducer reproducer{.built = suite::build_instance(spec),
                              .pose = spec.pose,
                              .seed = spec.seed,
                              .solver = batch.solvers[job.solver],
                              .limits = batch.limits,
                              .job = record.id,
                              .fault = fault_of(record)};
  std::filesystem::create_directories(path.parent_path());
  write_reproducer(std::filesystem::path(path).replace_extension(kOriginalExtension), reproducer);
  write_reproducer(path, reproducer);
}

void shrink_failures(const std::string& run_folder, double seconds, const RunnerFactory& new_runner,
                     std::ostream& err) {
  const std::vector<std::string> paths =
      reproducers_in(std::filesystem::path(run_folder) / results::kFailuresFolder);
  const base::Deadline all(seconds);
  for (std::size_t i = 0; i < paths.size() && !all.passed(); ++i) {
    Reproducer reproducer = read_reproducer(paths[i]);
    if (reproducer.shrunk) {
      continue;
    }
    const int nodes = reproducer.built.instance.costs.size();
    const std::unique_ptr<Runner> runner = new_runner();
    const base::Deadline own(*all.remaining() / static_cast<double>(paths.size() - i));
    const auto still_fails = [&](const Reproducer& candidate) {
      // A trial that would outlast the budget cannot tell.
      if (candidate.fault == name_of(Status::kTimeout) &&
          *own.remaining() < candidate.limits.seconds) {
        return false;
      }
      const std::optional<Record> record = replay(candidate, *runner);
      return record && shows_fault(*record, candidate);
    };
    reproducer = shrink(std::move(reproducer), still_fails, own);
    write_reproducer(paths[i], reproducer);
    err << fmt::format("{}: {} nodes, from {}\n", paths[i], reproducer.built.instance.costs.size(),
                       nodes);
  }
}

}  // namespace katspp::runner
