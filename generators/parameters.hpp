// Typed values of a family's parameters. Each throws InputError that names the key.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "generators/families.hpp"

namespace katspp::generators {

std::int64_t whole_parameter(const Parameters& parameters, std::string_view key,
                             std::int64_t lowest, std::int64_t highest);

inline int int_parameter(const Parameters& parameters, std::string_view key, int lowest,
                         int highest) {
  return static_cast<int>(whole_parameter(parameters, key, lowest, highest));
}

/// One of `valid`.
const std::string& choice_parameter(const Parameters& parameters, std::string_view key,
                                    const std::vector<std::string>& valid);

inline bool flag_parameter(const Parameters& parameters, std::string_view key) {
  return choice_parameter(parameters, key, {"true", "false"}) == "true";
}

// The keys that several families share.

ParameterSpec n_spec();
int n_parameter(const Parameters& parameters);

ParameterSpec k_spec();
int k_parameter(const Parameters& parameters);

ParameterSpec objective_spec();
Objective objective_parameter(const Parameters& parameters);

/// `count`, unless it exceeds kMaxNodes. `keys` says which parameters gave it.
int allowed_node_count(std::int64_t count, std::string_view keys);

}  // namespace katspp::generators
