// Seeded instances, as `katspp generate` makes them. Link katspp::generators or katspp::harness.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "katspp/instance.hpp"

namespace katspp {

/// Values by key, as a user writes them: "10", "true", "any".
using Parameters = std::map<std::string, std::string, std::less<>>;

/// The families that `katspp list families` describes.
std::vector<std::string> family_names();

/// The same instance on every machine. Throws InputError for an unknown family or key, or a bad
/// value.
Instance generate_instance(std::string_view family, const Parameters& parameters = {},
                           std::uint64_t seed = 1);

}  // namespace katspp
