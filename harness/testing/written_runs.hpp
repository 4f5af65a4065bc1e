// Run folders with chosen records, for testing what reads them.
#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "harness/results/record.hpp"
#include "harness/results/run_info.hpp"

namespace katspp::testing {

/// A job that passed, at cost 110 over a bound of 100, in a millisecond.
inline Record passed_record(const std::string& solver, int instance,
                            const std::string& family = "uniform") {
  const std::string instance_id = family + " " + std::to_string(instance);
  return {.id = instance_id + " | " + solver,
          .instance = {.id = instance_id, .family = family, .n = 10, .k = 1, .objective = "sum"},
          .solver = {.name = solver, .label = solver},
          .cost = 110,
          .lower_bound = 100,
          .checks = {{"coverage"}},
          .work = {.rows_scanned = 50},
          .wall_seconds = 1e-3,
          .cpu_seconds = 1e-3};
}

/// Each solver on each of `instances` instances, numbered in that order.
inline std::vector<Record> passed_records(const std::vector<std::string>& solvers, int instances) {
  std::vector<Record> records;
  for (int instance = 0; instance < instances; ++instance) {
    for (const std::string& solver : solvers) {
      records.push_back(passed_record(solver, instance));
      records.back().index = records.size() - 1;
    }
  }
  return records;
}

inline void fail_coverage(Record& record) {
  record.status = Status::kFailed;
  record.checks = {{"coverage", Verdict::kFail, "node 3 is not visited"}};
  record.reproducer = "failures/coverage.json";
}

inline results::RunInfo complete_run_info() {
  return {.suite_name = "demo",
          .suite_digest = "digest",
          .complete = true,
          .started = "2030-01-01T00:00:00Z",
          .provenance = {.cpu = "a CPU"}};
}

/// Returns `folder`.
inline std::string write_run(const std::string& folder, const std::vector<Record>& records,
                             results::RunInfo info = complete_run_info()) {
  std::filesystem::create_directories(folder);
  std::ofstream file(folder + "/" + results::kRecordsFile);
  for (const Record& record : records) {
    file << results::to_json_line(record) << '\n';
  }
  info.jobs = records.size();
  results::write_run_info(folder, info);
  return folder;
}

}  // namespace katspp::testing
