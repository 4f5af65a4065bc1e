#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "generators/limit_keys.hpp"
#include "harness/suite/reshaping.hpp"
#include "harness/suite/tables.hpp"

namespace katspp::suite {
namespace {

std::vector<std::string> joined(std::vector<std::string> keys,
                                const std::vector<std::string>& more) {
  keys.insert(keys.end(), more.begin(), more.end());
  return keys;
}

/// The key that a generator's complaint names, so that the error can point at its line.
std::string key_named_in(const std::string& message, const Parameters& parameters) {
  std::istringstream words(message);
  for (std::string word; words >> word;) {
    std::erase_if(word, [](char letter) { return letter == '\'' || letter == ':'; });
    std::ranges::replace(word, '-', '_');
    if (word = word.substr(0, word.find('=')); parameters.contains(word)) {
      return word;
    }
  }
  return "family";
}

std::vector<InstanceGroup> family_groups(const Section& table, const generators::Family& family,
                                         Pose pose, const std::vector<std::string>& axes) {
  if (family.kind == generators::FamilyKind::kAssignment && pose != Pose::kMatrix) {
    table.fail("family", fmt::format("'{}' gives plain assignment problems; it belongs in "
                                     "[[assignments]] with pose = \"matrix\"",
                                     family.name));
  }
  std::vector<InstanceGroup> groups;
  for (Parameters& parameters : table.combinations(axes)) {
    InstanceSpec spec{.id = label_of(family.name, parameters), .family = family.name, .pose = pose};
    try {
      Parameters of_family = parameters;
      const Reshaping reshaping(of_family);
      spec.n = generators::planned_node_count(family, of_family);
      reshaping.validate(spec.n);
      spec.has_limits = generators::plans_limits(of_family);
    } catch (const InputError& error) {
      table.fail(key_named_in(error.what(), parameters), error.what());
    }
    spec.parameters = std::move(parameters);
    groups.push_back({.base = std::move(spec)});
  }
  return groups;
}

void refuse_limits(const Section& table) {
  std::vector<std::string> keys = {generators::kDrawnLimitsKey};
  for (const generators::ParameterSpec& spec : generators::limit_specs()) {
    keys.push_back(spec.name);
  }
  for (const std::string& key : keys) {
    if (table.has(key)) {
      table.fail(key, fmt::format("'{}' has no meaning for an assignment problem", key));
    }
  }
}

std::vector<InstanceGroup> groups_for_pose(const Section& table, Pose pose,
                                           const std::string& folder, const NoticeSink& notice) {
  std::vector<std::string> common = {"count"};
  if (pose != Pose::kRoutes) {
    common.emplace_back("pose");
    refuse_limits(table);
  }
  if (!table.has("family")) {
    const std::vector<std::string> file_keys =
        joined(joined({"files", "optima"}, common), file_axes(pose));
    if (!table.has("files")) {
      table.allow_only(joined({"family", "n"}, file_keys));
      table.fail("family", "the table needs 'family' or 'files'");
    }
    table.allow_only(file_keys);
    return file_groups(table, pose, folder, notice);
  }
  std::vector<InstanceGroup> groups;
  for (const std::string& name : table.texts("family")) {
    const generators::Family& family =
        *table.at("family", [&] { return &generators::find_family(name); });
    std::vector<std::string> axes;
    axes.reserve(family.parameters.size());
    for (const generators::ParameterSpec& parameter : family.parameters) {
      axes.push_back(parameter.name);
    }
    if (pose == Pose::kMatrix) {
      axes = joined(axes, reshaping_axes());
    }
    table.allow_only(joined(joined({"family"}, common), axes));
    std::ranges::move(family_groups(table, family, pose, axes), std::back_inserter(groups));
  }
  return groups;
}

std::vector<Pose> matcher_poses(const Section& table) {
  std::vector<Pose> poses;
  for (const std::string& name : table.texts("pose")) {
    poses.push_back(table.choice("pose", name, kMatcherPoseNames));
  }
  return poses.empty() ? std::vector{Pose::kMatrix} : poses;
}

}  // namespace

std::string label_of(std::string name, const Parameters& parameters) {
  for (const auto& [key, value] : parameters) {
    name += fmt::format(" {}={}", key, value);
  }
  return name;
}

std::vector<InstanceGroup> read_instances_table(const Section& table, bool for_matchers,
                                                const std::string& folder,
                                                const NoticeSink& notice) {
  const int count = table.integer("count", table.text("count").value_or("1"), 1, kMaxJobs);
  std::vector<InstanceGroup> groups;
  for (const Pose pose : for_matchers ? matcher_poses(table) : std::vector{Pose::kRoutes}) {
    for (InstanceGroup& group : groups_for_pose(table, pose, folder, notice)) {
      group.count = count;
      if (for_matchers) {
        group.base.id += fmt::format(" pose={}", kPoseNames.name(pose));
      }
      groups.push_back(std::move(group));
    }
  }
  return groups;
}

}  // namespace katspp::suite
