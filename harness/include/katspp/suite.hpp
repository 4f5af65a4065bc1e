// Running a suite from your own program or tests, and getting its records.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "katspp/catalog.hpp"
#include "katspp/io.hpp"
#include "katspp/record.hpp"

namespace katspp {

struct SuiteOptions {
  /// Instead of the suite's seed.
  std::optional<std::uint64_t> seed = {};
  /// Where the suite's files are, if not beside it.
  std::optional<std::string> data_folder = {};
  /// Jobs at a time.
  int jobs = 1;
  /// A program that passes the same catalog to run_command_line(). Jobs then run in processes of
  /// it, under the suite's limits. Without one they run in this process, where a solver has no
  /// limits and its crash is your program's.
  std::string worker_program = {};
  NoticeSink notice = {};
};

/// Runs a TOML file or a built-in suite, and returns its records in order. It writes no folder,
/// and so no reproducers. Throws InputError if the suite is not valid or yields no job.
std::vector<Record> run_suite(const std::string& suite, const SuiteOptions& options = {},
                              const Catalog& catalog = Catalog());

}  // namespace katspp
