#include "generators/limit_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "generators/parameters.hpp"
#include "katspp/error.hpp"
#include "lib/model/path_faults.hpp"

namespace katspp::generators {
namespace {

/// Throws InputError if the keys would suit no instance. Returns whether they limit anything.
bool try_limits(const Parameters& parameters) {
  Instance blank = Instance::of(CostMatrix(2));
  io::apply_request(requested_limits(parameters), blank);
  return !blank.problem.is_plain();
}

void require_shared_ends(const Parameters& parameters) {
  const auto form = parameters.find("endpoints");
  if (form != parameters.end() && (form->second == "pairs" || form->second == "rooted" ||
                                   form->second.find("multiple") != std::string::npos)) {
    throw InputError(fmt::format(
        "'k' is 'fewest', but the endpoints '{}' give each path an end of its own", form->second));
  }
}

}  // namespace

const std::vector<ParameterSpec>& limit_specs() {
  static const std::vector<ParameterSpec> specs = {
      {"min_stops", "each path visits at least so many inner nodes", ""},
      {"max_stops", "each path visits at most so many", ""},
      {"service", "the cost of a stop at an inner node", ""},
      {"max_length", "no path costs more, service included", ""},
      {"max_travel", "no path's arcs cost more", ""}};
  return specs;
}

bool is_limit_key(std::string_view key) {
  return std::ranges::find(limit_specs(), key, &ParameterSpec::name) != limit_specs().end();
}

bool asks_for_fewest(const Parameters& parameters) {
  const auto k = parameters.find("k");
  return k != parameters.end() && k->second == "fewest";
}

bool names_limits(const Parameters& parameters) {
  return asks_for_fewest(parameters) || std::ranges::any_of(parameters, [](const auto& entry) {
           return is_limit_key(entry.first) || entry.first == kDrawnLimitsKey;
         });
}

io::ProblemRequest requested_limits(const Parameters& parameters) {
  const auto count = [&](std::string_view key) {
    return parameters.contains(key) ? std::optional(int_parameter(parameters, key, 0, kMaxNodes))
                                    : std::nullopt;
  };
  const auto text = [&](std::string_view key) {
    const auto found = parameters.find(key);
    return found != parameters.end() ? std::optional(found->second) : std::nullopt;
  };
  io::ProblemRequest request;
  request.fewest = asks_for_fewest(parameters);
  request.min_stops = count("min_stops");
  request.max_stops = text("max_stops") == io::kNoLimit ? io::kNoStopLimit : count("max_stops");
  request.service = text("service");
  request.max_length = text("max_length");
  request.max_travel = text("max_travel");
  return request;
}

bool plans_limits(const Parameters& parameters) {
  if (!names_limits(parameters)) {
    return false;
  }
  const bool are_drawn =
      parameters.contains(kDrawnLimitsKey) && flag_parameter(parameters, kDrawnLimitsKey);
  for (const auto& [key, value] : parameters) {
    if (!is_limit_key(key)) {
      continue;
    }
    if (are_drawn) {
      throw InputError(fmt::format("'{}' cannot stand with {} = true, which draws all the limits",
                                   key, kDrawnLimitsKey));
    }
    require_limit_value(key, value);
  }
  if (asks_for_fewest(parameters)) {
    require_shared_ends(parameters);
  }
  return try_limits(parameters) || are_drawn;
}

void require_limit_value(const std::string& key, const std::string& value) {
  try {
    try_limits({{key, value}});
  } catch (const InputError& error) {
    // The request speaks of the command line's flag.
    std::string flag = "--" + key;
    std::ranges::replace(flag, '_', '-');
    std::string message = error.what();
    if (const std::size_t place = message.find(flag); place != std::string::npos) {
      message.replace(place, flag.size(), fmt::format("'{}'", key));
    }
    throw InputError(message);
  }
}

void apply_limits(const Parameters& parameters, Instance& instance) {
  const Problem before = instance.problem;
  const Known known = instance.known;
  const int decimals = instance.decimals;
  io::apply_request(requested_limits(parameters), instance);
  model::require_routing_instance(instance);
  if (instance.problem != before && !instance.problem.fewest && instance.decimals == decimals) {
    instance.known = {.lower = std::max(known.lower, known.optimum)};
  }
}

}  // namespace katspp::generators
