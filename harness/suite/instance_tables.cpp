#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "harness/suite/build_instance.hpp"
#include "harness/suite/tables.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/random.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::suite {
namespace {

namespace fs = std::filesystem;

const std::vector<std::string> kFileAxes = {"k",      "from",  "to",       "pairs",   "objective",
                                            "metric", "table", "rounding", "optimum", "best_known"};

std::vector<std::string> joined(std::vector<std::string> keys,
                                const std::vector<std::string>& more) {
  keys.insert(keys.end(), more.begin(), more.end());
  return keys;
}

/// Sorted. Only `pattern` has wildcards, whatever the folder is called.
std::vector<std::string> matching_files(const std::string& folder, const std::string& pattern) {
  if (std::error_code ignored; fs::is_regular_file(fs::path(folder) / pattern, ignored)) {
    return {fs::path(folder) / pattern};
  }
  std::string escaped;
  for (const char letter : folder) {
    if (std::string_view("*?[]\\").find(letter) != std::string_view::npos) {
      escaped += '\\';
    }
    escaped += letter;
  }
  glob_t found{};
  glob((fs::path(escaped) / pattern).c_str(), GLOB_MARK | GLOB_NOSORT, nullptr, &found);
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  std::erase_if(paths, [](const std::string& path) { return path.back() == '/'; });
  std::ranges::sort(paths);
  if (paths.empty()) {
    throw InputError(fmt::format("no file matches {}", (fs::path(folder) / pattern).string()));
  }
  return paths;
}

/// The rows `file,optimum` of a table whose paths are relative to itself.
std::map<fs::path, std::string> read_optima(const fs::path& path) {
  std::string text = base::read_file(path);
  std::erase_if(text, [](char letter) { return letter == '\r' || letter == '"'; });
  std::istringstream lines(text);
  std::string line;
  if (std::getline(lines, line); !line.ends_with("file,optimum")) {
    throw InputError(fmt::format("{}:1: the header must be 'file,optimum'", path.string()));
  }
  std::map<fs::path, std::string> optima;
  while (std::getline(lines, line)) {
    if (const std::size_t comma = line.rfind(','); comma != std::string::npos) {
      optima[fs::weakly_canonical(path.parent_path() / line.substr(0, comma))] =
          line.substr(comma + 1);
    }
  }
  return optima;
}

void require_file_choices(const Section& table) {
  const auto require = [&](std::string_view key, const auto& names) {
    for (const std::string& value : table.texts(key)) {
      table.choice(key, value, names);
    }
  };
  require("objective", model::kObjectiveNames);
  require("metric", model::kMetricPolicyNames);
  require("rounding", model::kRoundingNames);
}

/// Reads the file as the job will, so that whatever is wrong with it shows before the run.
int validated_node_count(const InstanceSpec& spec, const NoticeSink& notice) {
  const int count = read_spec_file(spec, notice).costs.size();
  if (metric_policy_for(spec) == MetricPolicy::kRequire) {
    try {
      build_instance(spec);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", spec.file, error.what()));
    }
  }
  return count;
}

std::vector<InstanceGroup> file_groups(const Section& table, Pose pose, const std::string& folder,
                                       const NoticeSink& notice) {
  require_file_choices(table);
  std::map<fs::path, std::string> optima;
  if (const auto name = table.text("optima")) {
    optima = table.at("optima", [&] { return read_optima(fs::path(folder) / *name); });
  }
  std::vector<InstanceGroup> groups;
  for (const std::string& pattern : table.texts("files")) {
    for (const std::string& path :
         table.at("files", [&] { return matching_files(folder, pattern); })) {
      const std::uint64_t hash =
          table.at("files", [&] { return base::derive_seed(0, base::read_file(path)); });
      // As the suite spells it, so that the id is the same wherever the folder is.
      const fs::path name = fs::path(pattern).is_absolute()
                                ? fs::path(path)
                                : fs::path(path).lexically_relative(folder);
      NoticeSink first_notice = notice;
      for (const Parameters& parameters : table.combinations(kFileAxes)) {
        InstanceSpec spec{.id = label_of(name, parameters),
                          .family = kFileFamily,
                          .parameters = parameters,
                          .file = path,
                          .published_optimum = optima[fs::weakly_canonical(path)],
                          .pose = pose};
        spec.n = table.at("files", [&] {
          return validated_node_count(spec, std::exchange(first_notice, nullptr));
        });
        groups.push_back({.base = std::move(spec), .content_hash = hash});
      }
    }
  }
  return groups;
}

/// The key that a generator's complaint names, so that the error can point at its line.
std::string key_named_in(const std::string& message, const Parameters& parameters) {
  std::istringstream words(message);
  for (std::string word; words >> word;) {
    std::erase_if(word, [](char letter) { return letter == '\'' || letter == ':'; });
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
      spec.n = generators::planned_node_count(family, parameters);
    } catch (const InputError& error) {
      table.fail(key_named_in(error.what(), parameters), error.what());
    }
    spec.parameters = std::move(parameters);
    groups.push_back({.base = std::move(spec)});
  }
  return groups;
}

std::vector<InstanceGroup> groups_for_pose(const Section& table, Pose pose,
                                           const std::string& folder, const NoticeSink& notice) {
  std::vector<std::string> common = {"count"};
  if (pose != Pose::kRoutes) {
    common.emplace_back("pose");
  }
  if (!table.has("family")) {
    const std::vector<std::string> file_keys =
        joined(joined({"files", "optima"}, common), kFileAxes);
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
