#include "generators/families.hpp"

#include <fmt/core.h>

#include "generators/limit_keys.hpp"
#include "lib/base/random.hpp"
#include "lib/base/text/names.hpp"

namespace katspp::generators {

// Each is defined in the file of its name.
Family uniform_family();
Family detour_family();
Family euclidean_family();
Family grid_family();
Family reachability_family();
Family nested_family();
Family road_family();
Family planted_family();
Family corners_family();
Family gap_family();
Family triangle_packing_family();
Family assignment_uniform_family();
Family assignment_zero_one_family();
Family assignment_points_family();
Family assignment_embeddings_family();  // With the last.
Family assignment_low_rank_family();
Family machol_wien_family();

namespace {

Parameters with_defaults(const Family& family, Parameters parameters) {
  const std::string kind = family.name + " key";
  for (const auto& [key, value] : parameters) {
    text::find_named(family.parameters, kind, key);
  }
  if (asks_for_fewest(parameters)) {
    parameters["k"] = "1";
  }
  for (const ParameterSpec& spec : family.parameters) {
    if (!spec.fallback.empty()) {
      parameters.try_emplace(spec.name, spec.fallback);
    }
  }
  return parameters;
}

std::vector<Family> with_limit_keys(std::vector<Family> table) {
  for (Family& family : table) {
    if (family.kind != FamilyKind::kAssignment) {
      family.parameters.insert(family.parameters.end(), limit_specs().begin(), limit_specs().end());
    }
  }
  return table;
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> table = with_limit_keys({
      uniform_family(),
      detour_family(),
      euclidean_family(),
      grid_family(),
      reachability_family(),
      nested_family(),
      road_family(),
      planted_family(),
      corners_family(),
      gap_family(),
      triangle_packing_family(),
      assignment_uniform_family(),
      assignment_zero_one_family(),
      assignment_points_family(),
      assignment_embeddings_family(),
      assignment_low_rank_family(),
      machol_wien_family(),
  });
  return table;
}

const Family& find_family(std::string_view name) {
  return text::find_named(families(), "family", name);
}

int planned_node_count(const Family& family, const Parameters& parameters) {
  const int count = family.node_count(with_defaults(family, parameters));
  plans_limits(parameters);
  return count;
}

Instance generate(const Family& family, const Parameters& parameters, std::uint64_t seed) {
  const Parameters complete = with_defaults(family, parameters);
  family.node_count(complete);  // Refuses a bad value before anything large is built.
  const bool has_limits = plans_limits(parameters);
  Instance instance = family.build(complete, base::derive_seed(seed, family.name));
  if (has_limits) {
    apply_limits(parameters, instance);
  }
  instance.name = family.name;
  for (const auto& [key, value] : parameters) {
    instance.name += fmt::format(" {}={}", key, value);
  }
  instance.name += fmt::format(" seed={}", seed);
  return instance;
}

}  // namespace katspp::generators
