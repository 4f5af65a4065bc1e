#include "lib/io/problem_request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "katspp/error.hpp"
#include "lib/base/text/ascii.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/matrix/stated_amounts.hpp"

namespace katspp::io {
namespace {

/// Reads lists of names that may themselves hold commas and colons.
class NameListReader {
 public:
  explicit NameListReader(const std::vector<std::string>& names) : index_(names) {
    for (const std::string& name : names) {
      most_pieces_ = std::max(most_pieces_, 1 + std::count_if(name.begin(), name.end(), [](char c) {
                                              return c == ',' || c == ':';
                                            }));
    }
  }

  /// The names of `text`, which `separators` part in turn.
  [[nodiscard]] std::vector<Node> read(std::string_view option, std::string_view text,
                                       std::string_view separators) const {
    std::vector<Node> nodes;
    for (std::size_t start = 0; start <= text.size();) {
      const char separator = separators[nodes.size() % separators.size()];
      const auto [node, length] = longest_name(option, text.substr(start), separator);
      nodes.push_back(node);
      start += length + 1;
    }
    return nodes;
  }

 private:
  [[nodiscard]] std::pair<Node, std::size_t> longest_name(std::string_view option,
                                                          std::string_view text,
                                                          char separator) const {
    std::optional<std::pair<Node, std::size_t>> longest;
    std::size_t next = 0;
    for (std::ptrdiff_t piece = 0; piece < most_pieces_ && next <= text.size(); ++piece) {
      const std::string_view name = text.substr(0, text.find(separator, next));
      const std::optional<Node> exact = index_.find(name);
      if (const std::optional<Node> node = exact ? exact : index_.find(text::trimmed(name))) {
        longest = {*node, name.size()};
      }
      next = name.size() + 1;
    }
    if (!longest) {
      const std::string_view name = text::trimmed(text.substr(0, text.find(separator)));
      const bool unpaired = separator == ':' && name.find(',') != std::string_view::npos;
      throw InputError(fmt::format("{}: {}{}", option, index_.unknown_message(name),
                                   unpaired ? "; write pairs as A:B,C:D" : ""));
    }
    return *longest;
  }

  NodeIndex index_;
  std::ptrdiff_t most_pieces_ = 1;
};

Problem requested_pairs(const ProblemRequest& request, const Instance& instance) {
  if (request.from || request.to) {
    throw InputError("--pairs replaces --from and --to, so they cannot stand together");
  }
  const std::vector<Node> ends =
      NameListReader(instance.nodes).read("--pairs", *request.pairs, ":,");
  if (ends.size() % 2 != 0) {
    throw InputError(fmt::format("--pairs: {} ends in half a pair; write pairs as A:B,C:D",
                                 text::excerpt(*request.pairs)));
  }
  std::vector<std::pair<Node, Node>> pairs;
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    pairs.emplace_back(ends[i], ends[i + 1]);
  }
  if (request.k && *request.k != static_cast<int>(pairs.size())) {
    throw InputError(fmt::format("k is {}, but --pairs names {}", *request.k, pairs.size()));
  }
  Problem problem = Problem::of_pairs(pairs);
  problem.limits = instance.problem.limits;
  problem.service = instance.problem.service;
  return problem;
}

Problem requested_ends(const ProblemRequest& request, const Instance& instance) {
  Problem problem = instance.problem;
  if (request.from || request.to) {
    const NameListReader reader(instance.nodes);
    const auto read = [&](std::string_view option, const std::string& text) {
      return text == "any" ? std::vector<Node>() : reader.read(option, text, ",");
    };
    const bool round_trips = problem.from.size() == 1 && problem.from == problem.to;
    problem.from = request.from ? read("--from", *request.from) : problem.from;
    problem.to = round_trips && problem.from.size() == 1 ? problem.from : problem.to;
    problem.to = request.to ? read("--to", *request.to) : problem.to;
    problem.paired = false;
    const std::size_t named = std::max(problem.from.size(), problem.to.size());
    problem.k = named > 1 ? static_cast<int>(named) : problem.k;
  }
  if (request.fewest || (request.k && *request.k != problem.k)) {
    // One pair is also a common source and sink.
    problem.paired = problem.paired && problem.k > 1;
    problem.k = request.k.value_or(1);
  }
  return problem;
}

Number requested_amount(std::string_view option, const std::string& text) {
  const std::optional<Number> number = parse_number(text);
  if (!number || number->negative) {
    throw InputError(fmt::format("{} must be a number that is not negative, not {}", option,
                                 text::excerpt(text)));
  }
  return *number;
}

/// Sets the limits on stops, lifts those on length that are to go, and returns the other amounts.
StatedAmounts requested_limits(const ProblemRequest& request, PathLimits& limits) {
  limits.min_stops = request.min_stops.value_or(limits.min_stops);
  if (request.max_stops) {
    limits.max_stops = request.max_stops == kNoStopLimit ? std::nullopt : request.max_stops;
  }
  const auto length = [](std::string_view option, const std::optional<std::string>& text,
                         std::optional<Cost>& limit) -> std::optional<Number> {
    if (text) {
      limit.reset();
    }
    return text && text != kNoLimit ? std::optional(requested_amount(option, *text)) : std::nullopt;
  };
  StatedAmounts amounts{
      .max_length = length("--max-length", request.max_length, limits.max_length),
      .max_travel = length("--max-travel", request.max_travel, limits.max_travel)};
  if (request.service) {
    amounts.service = {requested_amount("--service", *request.service)};
  }
  return amounts;
}

/// Whether the ends leave the number of paths open, and a limit may call for more than one.
bool can_be_fewest(const Problem& problem) {
  const PathLimits& limits = problem.limits;
  return problem.k == 1 && (limits.max_stops || limits.max_length || limits.max_travel);
}

}  // namespace

void apply_request(const ProblemRequest& request, Instance& instance) {
  if (request.fewest && request.k) {
    throw InputError("k cannot be both a number and 'fewest'");
  }
  Problem unscaled =
      request.pairs ? requested_pairs(request, instance) : requested_ends(request, instance);
  const StatedAmounts amounts = requested_limits(request, unscaled.limits);
  ScaledProblem scaled = with_amounts(std::move(unscaled), amounts, instance);
  if (!scaled.service_is_exact) {
    throw InputError(
        fmt::format("--service {} has more decimals than the {} that fit beside these costs",
                    text::excerpt(*request.service), scaled.decimals));
  }
  Problem& problem = scaled.problem;
  problem.objective = request.objective.value_or(instance.problem.objective);
  problem.fewest = request.fewest || (problem.fewest && !request.k && can_be_fewest(problem));
  problem.validate(instance.costs.size());
  if (problem != instance.problem || scaled.decimals != instance.decimals) {
    adopt_problem(std::move(scaled), instance);
  }
}

}  // namespace katspp::io
