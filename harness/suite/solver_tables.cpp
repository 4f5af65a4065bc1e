#include <fmt/core.h>

#include "harness/results/record.hpp"
#include "harness/suite/tables.hpp"
#include "harness/system/command.hpp"
#include "lib/base/parallel_loop.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::suite {
namespace {

std::vector<std::string> required_names(const Section& table) {
  std::vector<std::string> names = table.texts("name");
  if (names.empty() || names.front().empty()) {
    table.fail("name", "the table needs a 'name'");
  }
  return names;
}

SolverSpec command_spec(const Section& table, const std::string& folder) {
  required_names(table);
  const std::string name = *table.text("name");
  SolverSpec spec{.name = name, .label = name, .command = table.texts("command"), .folder = folder};
  table.at("command", [&] {
    try {
      system::require_startable(spec.command.front(), folder);
    } catch (const InputError& error) {
      const bool is_shell_line = spec.command.front().find(' ') != std::string::npos;
      throw InputError(
          fmt::format("{}{}", error.what(),
                      is_shell_line ? "; no shell is used, so list each word apart" : ""));
    }
  });
  return spec;
}

double claimed_factor(const Section& table) {
  const std::optional<std::string> text = table.text("factor");
  if (text && table.positive("factor", *text) < 1) {
    table.fail("factor", "'factor' must be at least 1");
  }
  return text ? table.positive("factor", *text) : 0;
}

void set_option(SolverSpec& spec, const Section& table, const Catalog& catalog,
                const std::string& key, const std::string& value) {
  if (key == "b") {
    spec.b = value == "k+1" ? 0 : table.integer(key, value, 1, kMaxB);
  } else if (key == "matcher") {
    spec.matcher = table.at(key, [&] { return catalog.matcher(value).name; });
  } else if (key == "oracle") {
    spec.oracle = table.choice(key, value, model::kOracleNames);
  } else if (key == "free_end") {
    spec.free_end = table.flag(key, value);
  } else if (key == "pieces") {
    spec.pieces = value == "L" ? 0 : table.integer(key, value, 1, kMaxPieces);
  } else if (key == "time_limit") {
    spec.time_limit = table.positive(key, value);
  } else {
    spec.threads = table.integer(key, value, 1, base::kMaxThreads);
  }
}

}  // namespace

std::vector<SolverSpec> read_solvers_table(const Section& table, const Catalog& catalog,
                                           const std::string& folder) {
  if (table.has("command")) {
    table.allow_only({"name", "command", "factor", "min_n", "max_n", "limits"});
    SolverSpec spec = command_spec(table, folder);
    spec.factor = claimed_factor(table);
    spec.takes_limits = table.flag("limits", table.text("limits").value_or("false"));
    return {spec};
  }
  if (table.has("limits")) {
    table.fail("limits", "'limits' is for a command; any other solver says itself what it takes");
  }
  const std::vector<std::string> axes = {"b",      "matcher",    "oracle", "free_end",
                                         "pieces", "time_limit", "threads"};
  std::vector<std::string> keys = {"name", "command", "factor", "min_n", "max_n"};
  keys.insert(keys.end(), axes.begin(), axes.end());
  table.allow_only(keys);

  std::vector<SolverSpec> specs;
  for (const std::string& name : required_names(table)) {
    for (const Parameters& options : table.combinations(axes)) {
      SolverSpec spec{.name = table.at("name", [&] { return catalog.solver(name).name; }),
                      .label = label_of(name, options),
                      .factor = claimed_factor(table)};
      for (const auto& [key, value] : options) {
        set_option(spec, table, catalog, key, value);
      }
      specs.push_back(std::move(spec));
    }
  }
  return specs;
}

std::vector<SolverSpec> read_matchers_table(const Section& table, const Catalog& catalog,
                                            const std::string& folder) {
  table.allow_only({"name", "command", "min_n", "max_n"});
  std::vector<SolverSpec> specs;
  for (const std::string& name : required_names(table)) {
    SolverSpec spec;
    if (table.has("command")) {
      spec = command_spec(table, folder);
      spec.matcher = name;
    } else {
      spec.matcher = table.at("name", [&] { return catalog.matcher(name).name; });
    }
    spec.name = results::kMatchJob;
    spec.label = label_of(spec.name, {{"matcher", name}});
    specs.push_back(std::move(spec));
  }
  return specs;
}

}  // namespace katspp::suite
