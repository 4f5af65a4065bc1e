// katspp-solution/1.
#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "lib/base/text/json_text.hpp"
#include "lib/io/json/json_nodes.hpp"
#include "lib/io/json/json_readers.hpp"
#include "lib/io/matrix/number.hpp"

namespace katspp::io {
namespace {

constexpr std::string_view kSolutionFormat = "katspp-solution/1";

/// Allows for the error of a sum taken in floating point.
Cost stated_cost(const JsonValue& value, std::string_view what, int decimals) {
  constexpr double kRelativeNoise = 1e-11;
  const std::optional<Number> number = parse_number(value.text());
  if (!number) {
    value.fail_type(what, "a number");
  }
  Scaled cost = scaled_up(*number, decimals);
  if (!cost.exact) {
    const double units = value.real(what) * static_cast<double>(kPowersOfTen[decimals]);
    const bool near = std::abs(units - std::round(units)) <= kRelativeNoise * units;
    cost.units = near ? std::llround(units) : kMissing;
  }
  return number->negative ? kMissing : cost.units;
}

/// Every solution costs whole units, so a bound rounds up.
Cost stated_bound(const JsonValue& value, int decimals) {
  const Cost cost = stated_cost(value, "'lower_bound'", decimals);
  const Number number = parse_number(value.text()).value_or(Number());
  return number.negative ? 0 : std::min(cost, scaled_up(number, decimals).units);
}

std::string paths_json(const Instance& instance, const std::vector<Path>& paths) {
  std::string list;
  for (const Path& path : paths) {
    list += (list.empty() ? "" : ",\n  ") + json_nodes(instance, path);
  }
  return "[" + list + "]";
}

}  // namespace

StatedSolution read_solution_json(const Source& source, const Instance& instance) {
  const JsonObject document = JsonValue::document(source).object("a solution");
  const std::optional<JsonValue> format = document.find("format");
  if (format && format->string("'format'") != kSolutionFormat) {
    format->fail_type("the format of a solution", kSolutionFormat);
  }
  StatedSolution stated;
  Solution& solution = stated.solution;
  const NodeIndex index(instance.nodes);
  for (const JsonValue& path : document.at("paths").items("'paths'")) {
    solution.paths.push_back(read_json_nodes(path, "a path", index));
  }
  if (const std::optional<JsonValue> costs = document.find("path_costs")) {
    for (const JsonValue& cost : costs->items("'path_costs'")) {
      solution.path_costs.push_back(stated_cost(cost, "a path's cost", instance.decimals));
      stated.path_cost_texts.emplace_back(cost.text());
    }
  }
  if (const std::optional<JsonValue> cost = document.find("cost")) {
    solution.cost = stated_cost(*cost, "'cost'", instance.decimals);
    stated.states_cost = true;
    stated.cost_text = cost->text();
  }
  if (const std::optional<JsonValue> bound = document.find("lower_bound")) {
    solution.lower_bound = stated_bound(*bound, instance.decimals);
  }
  if (const std::optional<JsonValue> optimal = document.find("optimal")) {
    solution.optimal = optimal->boolean("'optimal'");
  }
  if (const std::optional<JsonValue> guarantee = document.find("guarantee")) {
    solution.guarantee = guarantee->real("'guarantee'");
  }
  if (const std::optional<JsonValue> least = document.find("least_k")) {
    solution.least_k = least->integer("'least_k'", 0, kMaxPaths);
  }
  stated.states_walks = document.find("walks").has_value();
  return stated;
}

std::string seconds_json(const Seconds& seconds) {
  std::string members;
  const auto add = [&](std::string_view key, std::optional<double> value) {
    if (value) {
      members += fmt::format("{}\"{}\": {:.6f}", members.empty() ? "" : ", ", key, *value);
    }
  };
  add("read", seconds.read);
  add("metric", seconds.metric);
  add("solve", seconds.solve);
  return "{" + members + "}";
}

}  // namespace katspp::io

namespace katspp {

void write_solution_json(std::ostream& out, const Instance& instance, const Solution& solution) {
  const auto in_units = [&](Cost cost) { return format_cost(cost, instance.decimals); };
  out << "{\"format\": \"" << io::kSolutionFormat
      << "\", \"solver\": " << text::json_string(solution.solver)
      << ",\n \"paths\": " << io::paths_json(instance, solution.paths);
  if (!solution.walks.empty()) {
    out << ",\n \"walks\": " << io::paths_json(instance, solution.walks);
  }
  out << ",\n \"path_costs\": [";
  for (std::size_t i = 0; i < solution.path_costs.size(); ++i) {
    out << (i > 0 ? ", " : "") << in_units(solution.path_costs[i]);
  }
  out << fmt::format(
      "],\n \"objective\": \"{}\", \"cost\": {}, \"lower_bound\": {}, \"optimal\": {}, "
      "\"guarantee\": {}",
      name_of(instance.problem.objective), in_units(solution.cost), in_units(solution.lower_bound),
      solution.optimal, solution.guarantee ? fmt::format("{}", *solution.guarantee) : "null");
  if (instance.problem.fewest) {
    out << fmt::format(R"(, "k": {}, "least_k": {})", solution.paths.size(),
                       solution.least_k.value_or(1));
  }
  if (solution.lp) {
    out << fmt::format(", \"lp\": {:.14g}",
                       *solution.lp / static_cast<double>(io::kPowersOfTen[instance.decimals]));
  }
  out << fmt::format(",\n \"cut_short\": {}", solution.cut_short);
  if (solution.seconds.to_best) {
    out << fmt::format(", \"seconds_to_best\": {:.6f}", *solution.seconds.to_best);
  }
  out << ", \"seconds\": " << io::seconds_json(solution.seconds) << "}\n";
}

}  // namespace katspp
