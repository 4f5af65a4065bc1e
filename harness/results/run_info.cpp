#include "harness/results/run_info.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "harness/system/build_facts.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/machine.hpp"
#include "lib/base/vector_target.hpp"

namespace katspp::results {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Provenance, version, commit, compiler, flags, cpu,
                                                vector_target, load, workers)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Shard, index, count)

namespace {

constexpr const char* kRunFormat = "katspp-run/1";

RunInfo run_info_from(const nlohmann::json& json) {
  if (json.at("format") != kRunFormat) {
    throw InputError(fmt::format("the format is {}, and this release reads \"{}\"",
                                 json.at("format").dump(), kRunFormat));
  }
  const nlohmann::json& suite = json.at("suite");
  RunInfo info{.suite_name = suite.at("name"),
               .suite_text = suite.at("text"),
               .suite_digest = suite.at("digest"),
               .seed = json.at("seed"),
               .shard = json.at("shard").get<Shard>(),
               .complete = json.at("complete"),
               .jobs = json.at("jobs"),
               .started = json.at("started"),
               .seconds = json.at("seconds"),
               .provenance = json.at("provenance").get<Provenance>()};
  if (info.shard.index < 0 || info.shard.index >= info.shard.count) {
    throw InputError(fmt::format("there is no shard {}/{}", info.shard.index, info.shard.count));
  }
  return info;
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
          .workers = workers};
}

RunInfo read_run_info(const std::string& folder) {
  const std::string path = folder + "/" + kRunFile;
  if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
    throw InputError(fmt::format("{} holds no run: there is no {}", folder, path));
  }
  const std::string text = base::read_file(path);
  try {
    return run_info_from(nlohmann::json::parse(text));
  } catch (const std::exception& error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
}

void write_run_info(const std::string& folder, const RunInfo& info) {
  const nlohmann::json json = {
      {"format", kRunFormat},
      {"suite",
       {{"name", info.suite_name}, {"digest", info.suite_digest}, {"text", info.suite_text}}},
      {"seed", info.seed},
      {"shard", info.shard},
      {"complete", info.complete},
      {"jobs", info.jobs},
      {"started", info.started},
      {"seconds", info.seconds},
      {"provenance", info.provenance}};
  system::replace_file(folder + "/" + kRunFile,
                       json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts));
  return text.data();
}

}  // namespace katspp::results
