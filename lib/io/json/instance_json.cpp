// katspp-instance, the one format that holds all of an instance.
//
// Version 2 adds limits, service and the fewest paths. It is written only for a problem with one of
// them, so that programs which know version 1 alone read all others.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <climits>
#include <ostream>
#include <utility>

#include "katspp/error.hpp"
#include "lib/base/text/json_text.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/io/json/json_matrix.hpp"
#include "lib/io/json/json_nodes.hpp"
#include "lib/io/json/json_readers.hpp"
#include "lib/io/matrix/cost_rows.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/io/matrix/stated_amounts.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::io {
namespace {

constexpr std::string_view kPlainFormat = "katspp-instance/1";
constexpr std::string_view kLimitedFormat = "katspp-instance/2";

constexpr std::array<std::pair<std::string_view, std::optional<Cost> Known::*>, 4> kKnownCosts = {{
    {"optimum", &Known::optimum},
    {"lower", &Known::lower},
    {"upper", &Known::upper},
    {"lp", &Known::lp},
}};

std::vector<JsonValue> one_for_each_node(const JsonValue& list, std::string_view what,
                                         const Instance& instance) {
  std::vector<JsonValue> items = list.items(what);
  if (items.size() != instance.nodes.size()) {
    list.fail(fmt::format("{} has {}, but 'costs' has {}", what,
                          text::counted(items.size(), "item"),
                          text::counted(instance.nodes.size(), "row")));
  }
  return items;
}

void read_node_names(const JsonValue& list, Instance& instance) {
  const std::vector<JsonValue> names = one_for_each_node(list, "'nodes'", instance);
  for (std::size_t node = 0; node < names.size(); ++node) {
    instance.nodes[node] = names[node].name("a node");
  }
  if (const std::optional<Node> twice = NodeIndex(instance.nodes).repeated()) {
    names[*twice].fail(
        fmt::format("two nodes are named {}", text::excerpt(instance.nodes[*twice])));
  }
}

void read_json_coordinates(const JsonValue& list, Instance& instance) {
  for (const JsonValue& point : one_for_each_node(list, "'coordinates'", instance)) {
    const std::vector<JsonValue> axes = point.items("a point");
    if (axes.size() != 2) {
      point.fail_type("a point", "[x, y]");
    }
    instance.coordinates.push_back({axes[0].real("x"), axes[1].real("y")});
  }
}

std::vector<Node> read_ends(const JsonValue& value, std::string_view what, const NodeIndex& index) {
  if (value.is_string() && value.string(what) == "any") {
    return {};
  }
  std::vector<Node> ends = read_json_nodes(value, what, index);
  if (ends.empty()) {
    value.fail_type(what, "a list of nodes or \"any\"");
  }
  return ends;
}

Problem read_pairs(const JsonValue& list, const NodeIndex& index) {
  std::vector<std::pair<Node, Node>> pairs;
  for (const JsonValue& pair : list.items("'pairs'")) {
    const std::vector<Node> ends = read_json_nodes(pair, "a pair", index);
    if (ends.size() != 2) {
      pair.fail_type("a pair", "two nodes");
    }
    pairs.emplace_back(ends[0], ends[1]);
  }
  return Problem::of_pairs(pairs);
}

/// A limit's key may also be spelt as its option is, with a hyphen.
std::optional<JsonValue> find_limit(const JsonObject& stated, const std::string& key) {
  std::string option = key;
  std::ranges::replace(option, '_', '-');
  if (stated.find(key) && stated.find(option)) {
    stated.at(option).fail(fmt::format("'{}' is given twice, also as '{}'", key, option));
  }
  return stated.find(key) ? stated.find(key) : stated.find(option);
}

void read_json_limits(const JsonObject& stated, Instance& instance) {
  const Source& source = stated.whole().source();
  const auto stops = [&](const std::string& key) {
    const std::optional<JsonValue> value = find_limit(stated, key);
    return value ? std::optional(value->integer(text::excerpt(key), 0, INT_MAX)) : std::nullopt;
  };
  const auto length = [&](const std::string& key) {
    const std::optional<JsonValue> value = find_limit(stated, key);
    return value ? std::optional(read_amount(source, value->text(), text::excerpt(key)))
                 : std::nullopt;
  };
  instance.problem.limits = {stops("min_stops").value_or(0), stops("max_stops")};
  StatedAmounts amounts{.max_length = length("max_length"), .max_travel = length("max_travel")};
  if (const std::optional<JsonValue> service = stated.find("service")) {
    for (const JsonValue& amount : service->is_array()
                                       ? one_for_each_node(*service, "'service'", instance)
                                       : std::vector{*service}) {
      amounts.service.push_back(read_amount(source, amount.text(), "'service'"));
    }
  }
  adopt_amounts(source, amounts, instance);
}

void read_problem(const JsonObject& stated, Instance& instance) {
  stated.allow_only({"k", "from", "to", "pairs", "objective", "service", "min_stops", "max_stops",
                     "max_length", "max_travel", "min-stops", "max-stops", "max-length",
                     "max-travel"});
  const NodeIndex index(instance.nodes);
  const std::optional<JsonValue> from = stated.find("from");
  const std::optional<JsonValue> to = stated.find("to");
  Problem& problem = instance.problem;
  if (const std::optional<JsonValue> pairs = stated.find("pairs")) {
    if (from || to) {
      pairs->fail("'pairs' replaces 'from' and 'to', so they cannot stand together");
    }
    problem = read_pairs(*pairs, index);
  } else {
    problem.from = from ? read_ends(*from, "'from'", index) : problem.from;
    problem.to = problem.from.size() == 1 ? problem.from : problem.to;
    problem.to = to ? read_ends(*to, "'to'", index) : problem.to;
    problem.k =
        static_cast<int>(std::max({problem.from.size(), problem.to.size(), std::size_t{1}}));
  }
  if (const std::optional<JsonValue> k = stated.find("k"); k && k->is_string()) {
    problem.fewest = k->string("'k'") == "fewest";
    if (!problem.fewest) {
      k->fail_type("'k'", R"(a whole number or "fewest")");
    }
  } else if (k) {
    problem.k = k->integer("'k'", 1, kMaxPaths);
  }
  if (const std::optional<JsonValue> objective = stated.find("objective")) {
    const std::optional<Objective> named =
        model::kObjectiveNames.find(objective->string("'objective'"));
    if (!named) {
      objective->fail_type("'objective'", R"("sum" or "makespan")");
    }
    problem.objective = *named;
  }
  read_json_limits(stated, instance);
  try {
    problem.validate(instance.costs.size());
  } catch (const InputError& error) {
    stated.whole().fail(error.what());
  }
}

Known read_known(const JsonObject& stated, int decimals) {
  stated.allow_only({"optimum", "lower", "upper", "lp", "packable"});
  Known known;
  for (const auto& [key, member] : kKnownCosts) {
    const std::optional<JsonValue> value = stated.find(key);
    if (!value) {
      continue;
    }
    const std::optional<Number> number = parse_number(value->text());
    if (!number || number->negative || scaled_up(*number, decimals).units == kMissing) {
      value->fail_type(fmt::format("'{}'", key), "a cost");
    }
    if (const Scaled cost = scaled_up(*number, decimals); cost.exact) {
      known.*member = cost.units;
    } else {
      value->source().notice(
          fmt::format("ignoring the known '{}', which has more decimals than the costs", key));
    }
  }
  if (const std::optional<JsonValue> packable = stated.find("packable")) {
    known.packable = packable->boolean("'packable'");
  }
  return known;
}

std::string ends_json(const Instance& instance, const std::vector<Node>& ends) {
  return ends.empty() ? "\"any\"" : json_nodes(instance, ends);
}

/// The members for limits and service, each after a comma.
std::string limits_json(const Instance& instance) {
  const PathLimits& limits = instance.problem.limits;
  const std::vector<Cost>& service = instance.problem.service;
  std::string members;
  const auto add = [&](std::string_view key, std::optional<Cost> value, int decimals) {
    members += value ? fmt::format(R"(, "{}": {})", key, format_cost(*value, decimals)) : "";
  };
  add("min_stops", limits.min_stops > 0 ? std::optional(limits.min_stops) : std::nullopt, 0);
  add("max_stops", limits.max_stops, 0);
  add("max_length", limits.max_length, instance.decimals);
  add("max_travel", limits.max_travel, instance.decimals);
  if (std::ranges::adjacent_find(service, std::not_equal_to()) == service.end()) {
    add("service", service.empty() ? std::nullopt : std::optional(service[0]), instance.decimals);
    return members;
  }
  const char* lead = R"(, "service": [)";
  for (const Cost cost : service) {
    members.append(std::exchange(lead, ", ")).append(format_cost(cost, instance.decimals));
  }
  return members + "]";
}

std::string problem_json(const Instance& instance) {
  const Problem& problem = instance.problem;
  std::string ends;
  if (problem.paired) {
    for (int i = 0; i < problem.k; ++i) {
      ends += (i > 0 ? ", " : "") + json_nodes(instance, {problem.from[i], problem.to[i]});
    }
    ends = fmt::format(R"("pairs": [{}])", ends);
  } else {
    ends = fmt::format(R"("from": {}, "to": {})", ends_json(instance, problem.from),
                       ends_json(instance, problem.to));
  }
  return fmt::format(R"({{"k": {}, {}, "objective": "{}"{}}})",
                     problem.fewest ? R"("fewest")" : std::to_string(problem.k), ends,
                     name_of(problem.objective), limits_json(instance));
}

std::string known_json(const Instance& instance) {
  std::string members;
  const auto add = [&](std::string_view key, const std::string& value) {
    members += fmt::format("{}\"{}\": {}", members.empty() ? "" : ", ", key, value);
  };
  for (const auto& [key, member] : kKnownCosts) {
    if (const std::optional<Cost>& cost = instance.known.*member) {
      add(key, format_cost(*cost, instance.decimals));
    }
  }
  if (instance.known.packable) {
    add("packable", *instance.known.packable ? "true" : "false");
  }
  return "{" + members + "}";
}

}  // namespace

Instance read_instance_json(const JsonObject& document) {
  const std::string format = document.at("format").string("'format'");
  if (format != kPlainFormat && format != kLimitedFormat) {
    document.at("format").fail_type("the format of an instance",
                                    fmt::format("{} or {}", kPlainFormat, kLimitedFormat));
  }
  const std::optional<JsonValue> decimals = document.find("decimals");
  const int scale = decimals ? decimals->integer("'decimals'", 0, kMaxDecimals) : 0;
  Instance instance = read_json_matrix(document.at("costs"), {.decimals = scale});
  if (const std::optional<JsonValue> nodes = document.find("nodes")) {
    read_node_names(*nodes, instance);
  }
  if (const std::optional<JsonValue> name = document.find("name")) {
    instance.name = name->name("'name'");
  }
  if (const std::optional<JsonValue> coordinates = document.find("coordinates")) {
    read_json_coordinates(*coordinates, instance);
  }
  if (const std::optional<JsonValue> problem = document.find("problem")) {
    read_problem(problem->object("'problem'"), instance);
  }
  if (format == kPlainFormat && !instance.problem.is_plain()) {
    document.whole().source().notice(
        fmt::format("the limits and service hold, but belong to {}; older programs refuse them",
                    kLimitedFormat));
  }
  if (const std::optional<JsonValue> known = document.find("known")) {
    instance.known = read_known(known->object("'known'"), instance.decimals);
  }
  std::vector<std::string> unknown;
  for (const JsonObject::Member& member : document.members()) {
    if (!text::is_one_of(member.key, {"format", "name", "nodes", "costs", "decimals", "coordinates",
                                      "problem", "known", "replay"})) {
      unknown.push_back("the unknown key " + text::excerpt(member.key));
    }
  }
  document.whole().source().notice_ignored(unknown);
  return instance;
}

void write_instance_json(std::ostream& out, const Instance& instance,
                         std::string_view extra_members) {
  const int size = instance.costs.size();
  out << "{\"format\": \"" << (instance.problem.is_plain() ? kPlainFormat : kLimitedFormat)
      << "\", \"name\": " << text::json_string(instance.name) << ",\n \"nodes\": [";
  for (Node node = 0; node < size; ++node) {
    out << (node > 0 ? ", " : "") << text::json_string(instance.nodes[node]);
  }
  out << "],\n \"problem\": " << problem_json(instance)
      << ",\n \"known\": " << known_json(instance);
  if (!extra_members.empty()) {
    out << ",\n " << extra_members;
  }
  const char* lead = ",\n \"coordinates\": [";
  for (const Point& point : instance.coordinates) {
    out << std::exchange(lead, ", ") << fmt::format("[{}, {}]", point.x, point.y);
  }
  out << (instance.coordinates.empty() ? "" : "]");
  if (instance.decimals > 0) {
    out << fmt::format(",\n \"decimals\": {}", instance.decimals);
  }
  out << ",\n \"costs\": [";
  for (Node from = 0; from < size; ++from) {
    out << (from > 0 ? ",\n  [" : "\n  [") << cost_row(instance, from, ',', "null") << ']';
  }
  out << "]}\n";
}

}  // namespace katspp::io
