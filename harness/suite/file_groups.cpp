// The instances of a table that lists `files`.
#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <tuple>

#include "generators/limit_keys.hpp"
#include "harness/suite/build_instance.hpp"
#include "harness/suite/optima_table.hpp"
#include "harness/suite/tables.hpp"
#include "harness/system/watchdog.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/random.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::suite {
namespace {

namespace fs = std::filesystem;

/// Far more than reading any file that fits in memory takes.
constexpr double kLoadingSeconds = 1800;
/// The triangle test gets more time, at a rate that even an unoptimised build keeps.
constexpr double kFewestTriplesInASecond = 1e7;

/// A suite's files are read several times, and a pipe or a device could block for ever.
void refuse_special_file(const std::string& path) {
  if (std::error_code ignored; fs::is_other(path, ignored)) {
    throw InputError(
        fmt::format("{} is a pipe, a socket or a device, not a file", text::printable(path)));
  }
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

void require_file_choices(const Section& table) {
  const auto require = [&](std::string_view key, const auto& names) {
    for (const std::string& value : table.texts(key)) {
      table.choice(key, value, names);
    }
  };
  require("objective", model::kObjectiveNames);
  require("metric", model::kMetricPolicyNames);
  require("rounding", model::kRoundingNames);
  require("labels", model::kLabelsNames);
  for (const std::string& value : table.texts("symmetric")) {
    std::ignore = table.flag("symmetric", value);
  }
  for (const generators::ParameterSpec& spec : generators::limit_specs()) {
    for (const std::string& value : table.texts(spec.name)) {
      table.at(spec.name, [&] { generators::require_limit_value(spec.name, value); });
    }
  }
}

bool is_unrounded(const Parameters& parameters) {
  const auto rounding = parameters.find("rounding");
  return rounding != parameters.end() &&
         rounding->second == model::kRoundingNames.name(model::Rounding::kNone);
}

/// Reads each file as its jobs will, so that whatever is wrong with it shows before the run.
class FileGroupReader {
 public:
  FileGroupReader(const Section& table, Pose pose, std::string folder, NoticeSink notice)
      : table_(&table), pose_(pose), folder_(std::move(folder)), notice_(std::move(notice)) {}

  std::vector<InstanceGroup> read() && {
    require_file_choices(*table_);
    if (const auto name = table_->text("optima")) {
      table_->at("optima", [&] {
        refuse_special_file(fs::path(folder_) / *name);
        optima_.emplace(fs::path(folder_) / *name, notice_);
      });
    }
    std::vector<std::string> paths;
    for (const std::string& pattern : table_->texts("files")) {
      for (const std::string& path :
           table_->at("files", [&] { return matching_files(folder_, pattern); })) {
        // The name is as the suite spells it, so that the id is the same wherever the folder is.
        add_file(path, fs::path(pattern).is_absolute()
                           ? fs::path(path)
                           : fs::path(path).lexically_relative(folder_));
        paths.push_back(path);
      }
    }
    if (optima_) {
      table_->at("optima", [&] { optima_->report_mismatches(paths); });
    }
    if (!unused_optima_.empty()) {
      optima_->notice(
          "an optimum holds only for a file's own problem and rounding, and yields to the key "
          "'optimum', so no job is checked against that of " +
          text::listed(unused_optima_));
    }
    return std::move(groups_);
  }

 private:
  void add_file(const std::string& path, const std::string& name) {
    watchdog_.enter("reading " + text::printable(path), kLoadingSeconds);
    const std::uint64_t hash = table_->at("files", [&] {
      refuse_special_file(path);
      return base::derive_seed(0, base::read_file(path));
    });
    const std::span<const OptimaTable::Row> rows =
        optima_ ? optima_->find(path) : std::span<const OptimaTable::Row>();
    bool is_row_used = false;
    NoticeSink first_notice = notice_;
    for (const Parameters& parameters : table_->combinations(file_axes(pose_))) {
      InstanceSpec spec{.id = label_of(name, parameters),
                        .family = kFileFamily,
                        .parameters = parameters,
                        .file = path,
                        .pose = pose_};
      const BuiltInstance built = table_->at(
          "files", [&] { return validated(spec, std::exchange(first_notice, nullptr)); });
      spec.n = built.size();
      spec.has_limits = pose_ == Pose::kRoutes && !built.instance.problem.is_plain();
      for (const OptimaTable::Row& row : rows) {
        is_row_used |= table_->at("optima", [&] { return take_optimum(row, built, spec); });
      }
      groups_.push_back({.base = std::move(spec), .content_hash = hash});
    }
    if (!rows.empty() && !is_row_used) {
      unused_optima_.push_back(text::excerpt(rows.front().file));
    }
  }

  BuiltInstance validated(const InstanceSpec& spec, const NoticeSink& notice) {
    watchdog_.enter("reading " + text::printable(spec.file), kLoadingSeconds);
    BuiltInstance built = read_spec_file(spec, notice);
    if (metric_policy_for(spec) == MetricPolicy::kRequire) {
      watchdog_.enter(
          "the triangle test of " + text::printable(spec.file),
          kLoadingSeconds + std::round(std::pow(built.size(), 3) / kFewestTriplesInASecond));
      try {
        build_instance(spec);
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", spec.file, error.what()));
      }
    }
    return built;
  }

  /// Enters the row in `spec`, and returns whether its jobs are checked against it.
  bool take_optimum(const OptimaTable::Row& row, const BuiltInstance& built,
                    InstanceSpec& spec) const {
    if (row.problem.empty()) {
      spec.published_optimum = row.optimum;
      return built.table || applies(row, spec, built.instance);
    }
    if (pose_ != Pose::kRoutes || spec.parameters.contains("optimum") ||
        is_unrounded(row.problem) || is_unrounded(spec.parameters) ||
        !states_problem(row, spec, built.instance)) {
      return false;
    }
    spec.parameters["optimum"] = spec.published_optimum = row.optimum;
    return true;
  }

  /// Whether the row's keys make of the file what the keys of `spec` make of it.
  [[nodiscard]] bool states_problem(const OptimaTable::Row& row, InstanceSpec spec,
                                    const Instance& posed) const {
    std::erase_if(spec.parameters,
                  [](const auto& entry) { return OptimaTable::is_problem_key(entry.first); });
    spec.parameters.insert(row.problem.begin(), row.problem.end());
    try {
      const Instance stated = read_spec_file(spec).instance;
      return stated.problem == posed.problem && stated.decimals == posed.decimals;
    } catch (const InputError& error) {
      optima_->fail(row, error.what());
    }
  }

  /// Whether the jobs of `spec` are checked against the row. Refuses a row that cannot be true of
  /// `as_filed`, the same instance without the row.
  [[nodiscard]] bool applies(const OptimaTable::Row& row, const InstanceSpec& spec,
                             const Instance& as_filed) const {
    if (spec.parameters.contains("optimum") || is_unrounded(spec.parameters)) {
      return false;
    }
    const auto refuse = [&](const std::string& reason) {
      optima_->fail(row, fmt::format("the optimum of {} cannot be {}: {}", text::excerpt(row.file),
                                     row.optimum, reason));
    };
    std::optional<Cost> optimum;
    try {
      optimum = read_spec_file(spec).instance.known.optimum;
    } catch (const InputError&) {
      refuse("it is above the largest cost");
    }
    if (optimum && as_filed.decimals == 0 && !io::parse_whole(row.optimum)) {
      refuse("its costs are whole numbers; write thousands without a mark");
    }
    if (optimum && as_filed.known.optimum && optimum != as_filed.known.optimum) {
      refuse("the file itself states " + format_cost(*as_filed.known.optimum, as_filed.decimals));
    }
    return optimum.has_value();
  }

  const Section* table_;
  Pose pose_;
  std::string folder_;
  NoticeSink notice_;
  std::optional<OptimaTable> optima_;
  std::vector<std::string> unused_optima_;
  std::vector<InstanceGroup> groups_;
  system::Watchdog watchdog_{kExitUnfinished};
};

}  // namespace

std::vector<std::string> file_axes(Pose pose) {
  std::vector<std::string> axes = {"k",         "from",    "to",        "pairs",  "objective",
                                   "metric",    "table",   "rounding",  "labels", "missing",
                                   "symmetric", "optimum", "best_known"};
  if (pose == Pose::kMatrix) {
    axes.emplace_back("maximize");
  }
  if (pose == Pose::kRoutes) {
    for (const generators::ParameterSpec& spec : generators::limit_specs()) {
      axes.push_back(spec.name);
    }
  }
  return axes;
}

std::vector<InstanceGroup> file_groups(const Section& table, Pose pose, const std::string& folder,
                                       const NoticeSink& notice) {
  return FileGroupReader(table, pose, folder, notice).read();
}

}  // namespace katspp::suite
