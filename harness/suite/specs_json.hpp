// The specs as JSON. Reproducers store this form, so members may be added but never renamed.
#pragma once

#include <nlohmann/json.hpp>

#include "harness/suite/specs.hpp"

namespace katspp {

NLOHMANN_JSON_SERIALIZE_ENUM(Pose, {{Pose::kRoutes, "routes"},
                                    {Pose::kMatrix, "matrix"},
                                    {Pose::kCovers, "covers"}})
NLOHMANN_JSON_SERIALIZE_ENUM(Oracle, {{Oracle::kAuto, "auto"},
                                      {Oracle::kExact, "exact"},
                                      {Oracle::kHeuristic, "heuristic"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(InstanceSpec, id, family, parameters, seed, file, document,
                                   published_optimum, pose, n, light_reference)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SolverSpec, name, label, b, matcher, oracle,
                                                free_end, time_limit, threads, command, folder,
                                                factor, max_n)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(JobLimits, seconds, memory_bytes, reference_budget)

/// Bytes that are not UTF-8 become U+FFFD.
inline std::string json_line(const nlohmann::json& json) {
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace katspp
