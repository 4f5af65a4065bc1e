#include "harness/runner/failures/reproducer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "harness/suite/specs_json.hpp"
#include "katspp/error.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/output_file.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::runner {
namespace {

constexpr const char* kReplayFormat = "katspp-replay/1";

/// The "replay" member alone, without building a tree of the matrix.
nlohmann::json replay_member(const std::string& text) {
  const auto keep = [](int depth, nlohmann::json::parse_event_t event,
                       const nlohmann::json& value) {
    return depth != 1 || event != nlohmann::json::parse_event_t::key || value == "replay";
  };
  return nlohmann::json::parse(text, keep).at("replay");
}

}  // namespace

void write_reproducer(const std::string& path, const Reproducer& reproducer) {
  const nlohmann::json replay = {{"format", kReplayFormat},           {"job", reproducer.job},
                                 {"fault", reproducer.fault},         {"shrunk", reproducer.shrunk},
                                 {"metric", reproducer.built.metric}, {"pose", reproducer.pose},
                                 {"seed", reproducer.seed},           {"solver", reproducer.solver},
                                 {"limits", reproducer.limits}};
  base::write_whole_file(path, [&](std::ostream& out) {
    io::write_instance_json(out, reproducer.built.instance,
                            "\"replay\": " + suite::json_line(replay));
  });
}

Reproducer read_reproducer(const std::string& path) {
  const std::string text = base::read_file(path);
  Reproducer reproducer;
  try {
    const nlohmann::json replay = replay_member(text);
    if (replay.at("format") != kReplayFormat) {
      throw InputError(fmt::format("{}: the replay format is {}, and this release reads \"{}\"",
                                   path, suite::json_line(replay.at("format")), kReplayFormat));
    }
    reproducer = {.built = {.metric = replay.at("metric")},
                  .pose = replay.at("pose").get<suite::Pose>(),
                  .seed = replay.at("seed"),
                  .solver = replay.at("solver").get<suite::SolverSpec>(),
                  .limits = replay.at("limits").get<suite::JobLimits>(),
                  .job = replay.at("job"),
                  .fault = replay.at("fault"),
                  .shrunk = replay.at("shrunk")};
  } catch (const nlohmann::json::exception& error) {
    throw InputError(fmt::format("{} is no reproducer from a run's failures/ folder: {:.200}", path,
                                 error.what()));
  }
  reproducer.built.instance =
      parse_instance(text, path, {.keep_diagonal = reproducer.pose == suite::Pose::kMatrix});
  return reproducer;
}

std::optional<Record> replay(const Reproducer& reproducer, Runner& runner) {
  std::ostringstream document;
  io::write_instance_json(document, reproducer.built.instance);
  const MetricPolicy policy = reproducer.built.metric ? MetricPolicy::kTrust : MetricPolicy::kKeep;
  const suite::InstanceSpec spec{
      .id = "reproducer",
      .family = suite::kFileFamily,
      .parameters = {{"metric", std::string(model::kMetricPolicyNames.name(policy))}},
      .seed = reproducer.seed,
      .document = document.str(),
      .pose = reproducer.pose,
      .n = reproducer.built.instance.costs.size()};
  return run_one(runner, spec, reproducer.solver, reproducer.limits);
}

bool shows_fault(const Record& record, const Reproducer& reproducer) {
  return fault_of(record) == reproducer.fault ||
         std::ranges::any_of(record.checks, [&](const CheckResult& check) {
           return check.verdict == Verdict::kFail && check.name == reproducer.fault;
         });
}

}  // namespace katspp::runner
