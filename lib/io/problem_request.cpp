#include "lib/io/problem_request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "katspp/error.hpp"
#include "katspp/options.hpp"
#include "lib/base/text/ascii.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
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

std::vector<std::pair<Node, Node>> named_pairs(const std::string& text, const Instance& instance) {
  const std::vector<Node> ends = NameListReader(instance.nodes).read("--pairs", text, ":,");
  if (ends.size() % 2 != 0) {
    throw InputError(fmt::format("--pairs: {} ends in half a pair; write pairs as A:B,C:D",
                                 text::excerpt(text)));
  }
  std::vector<std::pair<Node, Node>> pairs;
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    pairs.emplace_back(ends[i], ends[i + 1]);
  }
  return pairs;
}

std::optional<std::vector<Node>> named_ends(std::string_view option,
                                            const std::optional<std::string>& text,
                                            const Instance& instance) {
  if (!text) {
    return std::nullopt;
  }
  return text == "any" ? std::vector<Node>()
                       : NameListReader(instance.nodes).read(option, *text, ",");
}

Problem requested_pairs(const ProblemOptions& request, const Instance& instance) {
  if (request.from || request.to) {
    throw InputError("--pairs replaces --from and --to, so they cannot stand together");
  }
  const std::vector<std::pair<Node, Node>>& pairs = *request.pairs;
  if (request.k && *request.k != static_cast<int>(pairs.size())) {
    throw InputError(fmt::format("k is {}, but --pairs names {}", *request.k, pairs.size()));
  }
  Problem problem = Problem::of_pairs(pairs);
  problem.limits = instance.problem.limits;
  problem.service = instance.problem.service;
  return problem;
}

Problem requested_ends(const ProblemOptions& request, const Instance& instance) {
  Problem problem = instance.problem;
  if (request.from || request.to) {
    const bool round_trips = problem.from.size() == 1 && problem.from == problem.to;
    problem.from = request.from.value_or(problem.from);
    problem.to = round_trips && problem.from.size() == 1 ? problem.from : problem.to;
    problem.to = request.to.value_or(problem.to);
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
StatedAmounts requested_limits(const ProblemOptions& request, PathLimits& limits) {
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
  for (const std::string& service : request.service) {
    amounts.service.push_back(requested_amount("--service", service));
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
  pose_problem(
      {.k = request.k,
       .fewest = request.fewest,
       .from = named_ends("--from", request.from, instance),
       .to = named_ends("--to", request.to, instance),
       .pairs = request.pairs ? std::optional(named_pairs(*request.pairs, instance)) : std::nullopt,
       .objective = request.objective,
       .min_stops = request.min_stops,
       .max_stops = request.max_stops,
       .max_length = request.max_length,
       .max_travel = request.max_travel,
       .service = request.service ? std::vector{*request.service} : std::vector<std::string>()},
      instance);
}

}  // namespace katspp::io

namespace katspp {

void pose_problem(const ProblemOptions& options, Instance& instance, const NoticeSink& notice) {
  if (options.fewest && options.k) {
    throw InputError("k cannot be both a number and 'fewest'");
  }
  if (options.service.size() > 1 && std::ssize(options.service) != instance.costs.size()) {
    throw InputError(fmt::format("the service has {} entries, but there are {} nodes",
                                 options.service.size(), instance.costs.size()));
  }
  Problem unscaled = options.pairs ? io::requested_pairs(options, instance)
                                   : io::requested_ends(options, instance);
  const io::StatedAmounts amounts = io::requested_limits(options, unscaled.limits);
  io::ScaledProblem scaled = io::with_amounts(std::move(unscaled), amounts, instance);
  if (!scaled.service_is_exact) {
    if (!notice) {
      throw InputError(fmt::format(
          "--service{} has more decimals than the {} that fit beside these costs",
          options.service.size() == 1 ? fmt::format(" {}", text::excerpt(options.service[0])) : "",
          scaled.decimals));
    }
    notice(fmt::format("the service has more digits than fit, and is rounded up to {}",
                       text::counted(scaled.decimals, "decimal place")));
  }
  Problem& problem = scaled.problem;
  problem.objective = options.objective.value_or(instance.problem.objective);
  problem.fewest = options.fewest || (problem.fewest && !options.k && io::can_be_fewest(problem));
  problem.validate(instance.costs.size());
  if (problem != instance.problem || scaled.decimals != instance.decimals) {
    io::adopt_problem(std::move(scaled), instance);
  }
}

}  // namespace katspp
