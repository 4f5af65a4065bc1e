// The keys that put limits or service on a routing instance, generated or read.
#pragma once

#include <vector>

#include "generators/families.hpp"
#include "lib/io/problem_request.hpp"

namespace katspp::generators {

/// `min_stops`, `max_stops`, `service`, `max_length` and `max_travel`.
const std::vector<ParameterSpec>& limit_specs();

/// The key by which `corners` draws limits of its own.
inline constexpr const char* kDrawnLimitsKey = "limits";

bool is_limit_key(std::string_view key);

/// Whether `k` is "fewest".
bool asks_for_fewest(const Parameters& parameters);

/// Whether there is any of the above, even with a value that limits nothing.
bool names_limits(const Parameters& parameters);

/// What the five keys and `k = "fewest"` ask for. Throws InputError that names the key.
io::ProblemRequest requested_limits(const Parameters& parameters);

/// Throws InputError, which names the key, unless the value suits one of the five keys.
void require_limit_value(const std::string& key, const std::string& value);

/// Whether a family's instances with these parameters have limits or service. Throws InputError for
/// a value or a combination that no instance could take.
bool plans_limits(const Parameters& parameters);

/// Of what is known of the optimum, only a lower bound for the same k outlives new limits.
void apply_limits(const Parameters& parameters, Instance& instance);

}  // namespace katspp::generators
