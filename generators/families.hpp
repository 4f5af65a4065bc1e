// Seeded families of instances, identical on every machine.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "katspp/generate.hpp"
#include "katspp/instance.hpp"

namespace katspp::generators {

struct ParameterSpec {
  std::string name;
  std::string summary;
  /// Empty if the default depends on other parameters.
  std::string fallback;
};

enum class FamilyKind {
  /// Routing instances that obey the triangle inequality.
  kMetric,
  /// Routing instances that need not.
  kNonMetric,
  /// Plain assignment problems, whose diagonal counts.
  kAssignment,
};

struct Family {
  std::string name;
  std::string summary;
  FamilyKind kind = FamilyKind::kMetric;
  std::vector<ParameterSpec> parameters;
  /// The number of nodes that `build` will give. Cheap; throws InputError for any bad value.
  int (*node_count)(const Parameters&) = nullptr;
  Instance (*build)(const Parameters&, std::uint64_t seed) = nullptr;
};

const std::vector<Family>& families();

/// Throws InputError, with the nearest valid name, for an unknown one.
const Family& find_family(std::string_view name);

/// Validates keys and values without building anything, and returns the instance's node count.
int planned_node_count(const Family& family, const Parameters& parameters);

/// Validates, fills in defaults, and builds a named instance.
Instance generate(const Family& family, const Parameters& parameters, std::uint64_t seed);

}  // namespace katspp::generators
