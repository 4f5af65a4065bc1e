#include "harness/results/run_info.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "harness/system/build_facts.hpp"
#include "harness/system/files.hpp"
#include "harness/system/json_document.hpp"
#include "katspp/error.hpp"
#include "lib/base/machine.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/base/vector_target.hpp"

namespace katspp::results {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Provenance, version, commit, compiler, flags, cpu,
                                                vector_target, load, workers, megahertz)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Shard, index, count)

namespace {

constexpr const char* kRunFormat = "katspp-run/1";

double clock_megahertz() {
  double rate = 0;
  if (std::ifstream("/sys/devices/system/cpu/cpu0/cpufreq/cpuinfo_max_freq") >> rate) {
    return rate / 1000;
  }
  std::ifstream cpus("/proc/cpuinfo");
  for (std::string line; std::getline(cpus, line);) {
    if (line.starts_with("cpu MHz")) {
      return std::strtod(line.c_str() + (line.find(':') + 1), nullptr);
    }
  }
  return 0;
}

Provenance provenance_from(const system::JsonFields& fields) {
  const auto text = [&](std::string_view key) { return fields.get(key, std::string()); };
  return {.version = text("version"),
          .commit = text("commit"),
          .compiler = text("compiler"),
          .flags = text("flags"),
          .cpu = text("cpu"),
          .vector_target = text("vector_target"),
          .load = fields.get("load", 0.0),
          .workers = fields.get("workers", 1),
          .megahertz = fields.get("megahertz", 0.0)};
}

Shard shard_from(const system::JsonFields& fields) {
  const Shard shard{.index = fields.get<int>("index"), .count = fields.get<int>("count")};
  if (shard.index < 0 || shard.index >= shard.count) {
    fields.fail("index", fmt::format("there is no shard {}/{}", shard.index, shard.count));
  }
  return shard;
}

RunInfo run_info_from(const system::JsonFields& run) {
  run.require_format(kRunFormat);
  const auto suite = run.get<system::JsonFields>("suite");
  return {.suite_name = suite.get<std::string>("name"),
          .suite_text = suite.get<std::string>("text"),
          .suite_digest = suite.get<std::string>("digest"),
          .seed = run.get<std::uint64_t>("seed"),
          .shard = shard_from(run.get<system::JsonFields>("shard")),
          .complete = run.get<bool>("complete"),
          .jobs = run.get<std::uint64_t>("jobs"),
          .started = run.get<std::string>("started"),
          .seconds = run.get<double>("seconds"),
          .provenance = provenance_from(run.get<system::JsonFields>("provenance")),
          .commands_digest = suite.get("commands_digest", std::string()),
          .idle_solvers = run.get("idle_solvers", std::vector<std::string>()),
          .withheld_jobs = run.get("withheld_jobs", std::uint64_t{0})};
}

}  // namespace

Provenance Provenance::here(int workers) {
  double load = 0;
  getloadavg(&load, 1);
  return {.version = system::kBuildFacts.version,
          .commit = system::kBuildFacts.commit,
          .compiler = system::kBuildFacts.compiler,
          .flags = system::kBuildFacts.flags,
          .cpu = base::cpu_model(),
          .vector_target = katspp::base::vector_target(),
          .load = load,
          .workers = workers,
          .megahertz = clock_megahertz()};
}

RunInfo read_run_info(const std::string& folder) {
  const std::string path = folder + "/" + kRunFile;
  if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
    throw InputError(fmt::format("{} holds no run: there is no {}", folder, path));
  }
  return run_info_from(system::JsonDocument(path).root());
}

void write_run_info(const std::string& folder, const RunInfo& info) {
  const nlohmann::json json = {{"format", kRunFormat},
                               {"suite",
                                {{"name", info.suite_name},
                                 {"digest", info.suite_digest},
                                 {"commands_digest", info.commands_digest},
                                 {"text", info.suite_text}}},
                               {"seed", info.seed},
                               {"shard", info.shard},
                               {"complete", info.complete},
                               {"jobs", info.jobs},
                               {"idle_solvers", info.idle_solvers},
                               {"withheld_jobs", info.withheld_jobs},
                               {"started", info.started},
                               {"seconds", info.seconds},
                               {"provenance", info.provenance}};
  system::replace_file(folder + "/" + kRunFile,
                       json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
}

std::string withheld_jobs_text(std::uint64_t count) {
  return fmt::format("{} with limits or service {} not given to commands that lack 'limits = true'",
                     text::counted(count, "job"), count == 1 ? "was" : "were");
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts));
  return text.data();
}

}  // namespace katspp::results
