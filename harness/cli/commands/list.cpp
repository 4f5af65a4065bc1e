#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "harness/checks/checks.hpp"
#include "harness/cli/arguments/command.hpp"
#include "harness/suite/suite.hpp"
#include "lib/base/text/json_text.hpp"
#include "lib/base/text/names.hpp"

namespace katspp::cli {
namespace {

struct Listed {
  std::string name;
  std::string summary;
  std::vector<generators::ParameterSpec> parameters;
};

template <typename Table>
std::vector<Listed> listing_of(const Table& table) {
  std::vector<Listed> listing;
  for (const auto& entry : table) {
    listing.push_back({entry.name, entry.summary});
    if constexpr (std::is_same_v<Table, std::vector<generators::Family>>) {
      listing.back().parameters = entry.parameters;
    }
  }
  return listing;
}

void print_listing_json(const std::vector<Listed>& listing, std::ostream& out) {
  const char* separator = "[";
  for (const Listed& entry : listing) {
    out << fmt::format("{}\n  {{\"name\": {}, \"summary\": {}", std::exchange(separator, ","),
                       text::json_string(entry.name), text::json_string(entry.summary));
    const char* opening = ", \"parameters\": [";
    for (const generators::ParameterSpec& parameter : entry.parameters) {
      out << fmt::format(
          R"({}{{"name": {}, "summary": {}, "default": {}}})", std::exchange(opening, ", "),
          text::json_string(parameter.name), text::json_string(parameter.summary),
          parameter.fallback.empty() ? "null" : text::json_string(parameter.fallback));
    }
    out << (entry.parameters.empty() ? "}" : "]}");
  }
  out << "\n]\n";
}

void print_listing_text(const std::vector<Listed>& listing, std::ostream& out) {
  std::size_t width = 0;
  for (const Listed& entry : listing) {
    width = std::max(width, entry.name.size());
  }
  for (const Listed& entry : listing) {
    out << fmt::format("{:<{}}  {}\n", entry.name, width, entry.summary);
    for (const generators::ParameterSpec& parameter : entry.parameters) {
      out << fmt::format("{:<{}}    {}{}{}: {}\n", "", width, parameter.name,
                         parameter.fallback.empty() ? "" : "=", parameter.fallback,
                         parameter.summary);
    }
  }
}

int run_list(const Arguments& arguments, const Context& context) {
  struct Kind {
    std::string name;
    std::vector<Listed> listing;
  };
  const std::vector<Kind> kinds = {{"solvers", listing_of(context.catalog.solvers())},
                                   {"matchers", listing_of(context.catalog.matchers())},
                                   {"families", listing_of(generators::families())},
                                   {"checks", listing_of(checks::known_checks())},
                                   {"suites", listing_of(suite::built_in_suites())}};
  const Kind& kind = text::find_named(kinds, "list", arguments.operands().front());
  (arguments.has("json") ? print_listing_json : print_listing_text)(kind.listing, context.out);
  return kExitOk;
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .summary = "List the solvers, matchers, families, checks or suites",
          .operands = "solvers|matchers|families|checks|suites",
          .options = {{"json", "", "print an array of objects"}},
          .examples = {"katspp list solvers", "katspp list families --json"},
          .run = run_list};
}

}  // namespace katspp::cli
