#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "harness/suite/suite.hpp"
#include "harness/suite/tables.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/random.hpp"
#include "lib/base/text/names.hpp"
#include "lib/base/text/numbers.hpp"
#include "lib/io/bytes/encoding.hpp"
#include "lib/solvers/unused_options.hpp"

namespace katspp::suite {
namespace {

constexpr int kMostRepetitions = 10'000;

/// Fills in the text and the default name, and returns the folder that paths are relative to.
std::string find_suite(const std::string& name, const NoticeSink& notice, Suite& suite) {
  const std::vector<BuiltInSuite> built_in = built_in_suites();
  const std::filesystem::path path = std::filesystem::absolute(name.empty() ? "." : name);
  std::error_code ignored;
  const bool is_file =
      std::filesystem::exists(path, ignored) && !std::filesystem::is_directory(path, ignored);
  if (!is_file && name.find_first_of("./") == std::string::npos) {
    suite.name = name;
    suite.text = text::find_named(built_in, "suite", name).text;
    return std::filesystem::current_path();
  }
  suite.name = path.stem();
  const std::string bytes = base::read_file(name);
  std::string storage;
  suite.text = io::decoded({name, bytes, {.notice = notice}}, storage);
  return path.parent_path();
}

/// "2GiB", "500 MB", "1.5G" or a number of bytes.
std::uint64_t memory_size(const Section& top, const std::string& text) {
  const std::map<std::string, double> units = {
      {"", 1},       {"B", 1},        {"K", 0x1p10},   {"KIB", 0x1p10}, {"KB", 1e3},
      {"M", 0x1p20}, {"MIB", 0x1p20}, {"MB", 1e6},     {"G", 0x1p30},   {"GIB", 0x1p30},
      {"GB", 1e9},   {"T", 0x1p40},   {"TIB", 0x1p40}, {"TB", 1e12}};
  const std::size_t split = std::min(text.find_first_not_of("0123456789."), text.size());
  std::string unit = text.substr(split);
  std::erase(unit, ' ');
  std::ranges::transform(unit, unit.begin(), [](unsigned char c) { return std::toupper(c); });
  const double bytes = text::to_number<double>(text.substr(0, split)).value_or(0) *
                       (units.contains(unit) ? units.at(unit) : 0);
  if (bytes < 0x1p20 || bytes > 0x1p60) {
    top.fail("memory_limit",
             fmt::format("'memory_limit' must be a size such as \"2GiB\", at least 1MiB, not '{}'",
                         text));
  }
  return static_cast<std::uint64_t>(bytes);
}

void read_settings(const Section& top, Suite& suite) {
  suite.name = top.text("name").value_or(suite.name);
  if (const auto text = top.text("seed")) {
    const auto seed = text::to_number<std::uint64_t>(*text);
    if (!seed) {
      top.fail("seed", fmt::format("'seed' must be a whole number from 0, not '{}'", *text));
    }
    suite.seed = *seed;
  }
  if (const auto text = top.text("time_limit")) {
    suite.limits.seconds = top.positive("time_limit", *text);
  }
  if (const auto text = top.text("harness_time_limit")) {
    suite.limits.harness_seconds = top.positive("harness_time_limit", *text);
  }
  if (const auto text = top.text("memory_limit")) {
    suite.limits.memory_bytes = memory_size(top, *text);
  }
  if (const auto text = top.text("reference_budget")) {
    suite.limits.reference_budget = top.positive("reference_budget", *text);
    suite.samples_tiny_references = false;
  }
  suite.repetitions =
      top.integer("repetitions", top.text("repetitions").value_or("1"), 1, kMostRepetitions);
}

void add_solvers(const Section& table, const std::vector<SolverSpec>& specs,
                 const JobLimits& limits, std::vector<SolverSpec>& solvers) {
  for (const SolverSpec& spec : specs) {
    if (std::ranges::find(solvers, spec.label, &SolverSpec::label) != solvers.end()) {
      table.fail("name", fmt::format("'{}' is listed twice", spec.label));
    }
    if (spec.time_limit > limits.seconds) {
      table.fail("time_limit", fmt::format("a solver's time_limit of {} is above the suite's {}",
                                           spec.time_limit, limits.seconds));
    }
    solvers.push_back(spec);
    if (const auto text = table.text("max_n")) {
      solvers.back().max_n = table.integer("max_n", *text, 1, kMaxNodes);
    }
    if (const auto text = table.text("min_n")) {
      solvers.back().min_n = table.integer("min_n", *text, 1, solvers.back().max_n);
    }
  }
}

void tell_unused_options(const SolverSpec& spec, const Catalog& catalog, const NoticeSink& notice) {
  if (!notice || !spec.command.empty()) {
    return;
  }
  const SolverOptions options = spec.options(catalog, SolverOptions().seed);
  for (const SolverOption option : solvers::unused_options(catalog.solver(spec.name), options)) {
    notice(fmt::format("'{}' has no effect in '{}'", solvers::kSolverOptionNames.name(option),
                       spec.label));
  }
}

void read_groups(const Section& top, const std::string& folder, const NoticeSink& notice,
                 Suite& suite) {
  // Tables that overlap go on counting, so that every instance has an id of its own.
  std::map<std::string, std::uint64_t> copies;
  std::uint64_t jobs = 0;
  for (const bool for_matchers : {false, true}) {
    for (const Section& table : top.tables(for_matchers ? "assignments" : "instances")) {
      for (InstanceGroup& group : read_instances_table(table, for_matchers, folder, notice)) {
        group.first_copy = copies[group.base.id];
        copies[group.base.id] += group.count;
        jobs += group.count * std::min(suite.jobs_per_instance(group), kMaxJobs + 1);
        suite.groups.push_back(std::move(group));
        if (jobs > kMaxJobs || suite.groups.size() > kMaxCombinations) {
          table.fail("count",
                     fmt::format("the suite passes the limit of {} jobs or {} combinations",
                                 kMaxJobs, kMaxCombinations));
        }
      }
    }
  }
}

}  // namespace

Suite load_suite(const SuiteSource& source, const Catalog& catalog) {
  Suite suite;
  const std::string folder = find_suite(source.name, source.notice, suite);
  const Section top = Section::parse(suite.text, source.name);
  top.allow_only({"name", "seed", "time_limit", "harness_time_limit", "memory_limit", "repetitions",
                  "reference_budget", "shuffle", "instances", "solvers", "assignments",
                  "matchers"});
  read_settings(top, suite);
  for (const Section& table : top.tables("solvers")) {
    add_solvers(table, read_solvers_table(table, catalog, folder), suite.limits, suite.solvers);
  }
  for (const Section& table : top.tables("matchers")) {
    add_solvers(table, read_matchers_table(table, catalog, folder), suite.limits, suite.matchers);
  }
  read_groups(top,
              source.data_folder ? std::filesystem::absolute(*source.data_folder).string() : folder,
              source.notice, suite);
  if (top.flag("shuffle", top.text("shuffle").value_or("false"))) {
    // By a hash, so that an edit to the suite leaves the other groups in their order.
    std::ranges::stable_sort(suite.groups, {}, [](const InstanceGroup& group) {
      return base::derive_seed(0, group.base.id);
    });
  }
  for (const SolverSpec& spec : suite.solvers) {
    tell_unused_options(spec, catalog, source.notice);
  }
  const auto is_file = [](const InstanceGroup& group) { return group.base.family == kFileFamily; };
  if (source.data_folder && source.notice && std::ranges::none_of(suite.groups, is_file)) {
    source.notice("--data has no effect, as the suite names no files");
  }
  return suite;
}

}  // namespace katspp::suite
