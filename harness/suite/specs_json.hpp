// The specs as JSON. Reproducers store this form, so members may be added but never renamed.
#pragma once

#include <nlohmann/json.hpp>

#include "harness/suite/specs.hpp"
#include "lib/model/option_names.hpp"

namespace katspp {

// nlohmann::json finds an enum's conversions in the enum's own namespace.
inline void to_json(nlohmann::json& json, Oracle oracle) {
  json = model::kOracleNames.name(oracle);
}
inline void from_json(const nlohmann::json& json, Oracle& oracle) {
  oracle = model::kOracleNames.parse("oracle", json.get<std::string>());
}

}  // namespace katspp

namespace katspp::suite {

inline void to_json(nlohmann::json& json, Pose pose) {
  json = kPoseNames.name(pose);
}
inline void from_json(const nlohmann::json& json, Pose& pose) {
  pose = kPoseNames.parse("pose", json.get<std::string>());
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(InstanceSpec, id, family, parameters, seed, file, document,
                                   published_optimum, pose, n, light_reference)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SolverSpec, name, label, b, matcher, oracle,
                                                free_end, pieces, time_limit, threads, command,
                                                folder, factor, max_n, min_n, takes_limits)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(JobLimits, seconds, memory_bytes, reference_budget,
                                                harness_seconds)

/// Bytes that are not UTF-8 become U+FFFD.
inline std::string json_line(const nlohmann::json& json) {
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace katspp::suite
