#include "harness/cli/arguments/instance_options.hpp"

#include <fmt/core.h>

#include "lib/base/parallel_loop.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/problem_request.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::cli {
namespace {

/// For an option that does not have its `word` as its value.
std::optional<int> integer_or_word(const Arguments& arguments, std::string_view name, int lowest,
                                   int highest, std::string_view word) {
  try {
    return arguments.integer(name, lowest, highest);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; it may also be '{}'", error.what(), word));
  }
}

io::ProblemRequest problem_request_of(const Arguments& arguments) {
  const bool fewest = arguments.text("k") == "fewest";
  const bool any_stops = arguments.text("max-stops") == io::kNoLimit;
  return {.k = fewest ? std::nullopt : integer_or_word(arguments, "k", 1, kMaxPaths, "fewest"),
          .from = arguments.text("from"),
          .to = arguments.text("to"),
          .pairs = arguments.text("pairs"),
          .objective = arguments.choice("objective", model::kObjectiveNames),
          .fewest = fewest,
          .min_stops = arguments.integer("min-stops", 0, io::kNoStopLimit),
          .max_stops = any_stops ? io::kNoStopLimit
                                 : integer_or_word(arguments, "max-stops", 0, io::kNoStopLimit,
                                                   io::kNoLimit),
          .service = arguments.text("service"),
          .max_length = arguments.text("max-length"),
          .max_travel = arguments.text("max-travel")};
}

/// Several starts on a round trip read like a round trip from each, and so do several ends.
void notice_shared_end(const io::ProblemRequest& request, const Instance& instance,
                       const NoticeSink& notice) {
  const Problem& problem = instance.problem;
  const std::vector<Node>& named = request.from ? problem.from : problem.to;
  const std::vector<Node>& other = request.from ? problem.to : problem.from;
  if (request.from.has_value() == request.to.has_value() || named.size() < 2 || !notice) {
    return;
  }
  const auto name = [&](Node node) { return text::printable(instance.nodes[node]); };
  notice(
      fmt::format("{0} {1} at {2}, as {3} is not given; for a round trip from each node, use "
                  "--pairs {4}:{4},{5}:{5}{6}",
                  named.size() == 2 ? "both paths" : "all paths", request.from ? "end" : "start",
                  text::excerpt(instance.nodes[other[0]]), request.from ? "--to" : "--from",
                  name(named[0]), name(named[1]), named.size() > 2 ? ",..." : ""));
}

}  // namespace

std::vector<Option> reading_options() {
  return {{"table", "KEY",
           "which matrix of a JSON file (default durations), column of a list of arcs, or sheet of "
           "a workbook"},
          {"labels", model::kLabelsNames.alternatives(),
           "what a table has labels for, instead of a guess"},
          {"missing", "VALUE", "cells of this value are missing arcs, as in --missing=-1"},
          {"symmetric", "", "each listed arc also runs the other way"},
          {"rounding", model::kRoundingNames.alternatives(),
           "whether distances from coordinates are rounded as in TSPLIB"}};
}

std::vector<Option> problem_options() {
  return joined_options(
      {{{"k", "K|fewest", "the number of paths, or as few as the limits allow"},
        {"from", "A[,B...]|any", "where all paths start, or one node for each path"},
        {"to", "A[,B...]|any", "where all paths end, or one node for each path"},
        {"pairs", "A:B[,C:D...]", "each path's own start and end"},
        {"objective", model::kObjectiveNames.alternatives(),
         "minimise the total (default) or the longest path"},
        {"min-stops", "M", "each path visits at least M nodes between its ends (default 0)"},
        {"max-stops", "M|none", "each path visits at most M nodes between its ends"},
        {"service", "COST", "spent at each stop, and part of its path's cost"},
        {"max-length", "COST|none", "no path costs more, service included"},
        {"max-travel", "COST|none", "no path's arcs cost more, service left out"},
        {"metric", model::kMetricPolicyNames.alternatives(),
         "take the costs as given (default), take shortest paths, refuse a non-metric, or skip the "
         "test"}},
       reading_options()});
}

Option threads_option() {
  return {"threads", "N", "threads to use (default 1)"};
}

Option matcher_option() {
  return {"matcher", "NAME", "the assignment back end (default auto; see `katspp list matchers`)"};
}

ReadOptions read_options_of(const Arguments& arguments, const Context& context) {
  return {
      .table = arguments.text("table").value_or(""),
      .unrounded = arguments.choice("rounding", model::kRoundingNames) == model::Rounding::kNone,
      .notice = notices_to(context),
      .missing = arguments.text("missing").value_or(""),
      .symmetric = arguments.has("symmetric"),
      .labels = arguments.choice("labels", model::kLabelsNames)};
}

Instance instance_of(const Arguments& arguments, const ReadOptions& options) {
  const io::ProblemRequest request = problem_request_of(arguments);
  Instance instance = read_instance(arguments.operands().front(), options);
  const bool round_trips =
      instance.problem.from.size() == 1 && instance.problem.from == instance.problem.to;
  io::apply_request(request, instance);
  if (round_trips) {
    notice_shared_end(request, instance, options.notice);
  }
  return instance;
}

MetricPolicy metric_policy_of(const Arguments& arguments) {
  return arguments.choice("metric", model::kMetricPolicyNames).value_or(MetricPolicy::kKeep);
}

int threads_of(const Arguments& arguments) {
  return arguments.integer("threads", 1, base::kMaxThreads).value_or(1);
}

const Matcher& chosen_matcher(const Arguments& arguments, const Context& context) {
  return context.catalog.matcher(arguments.text("matcher").value_or("auto"));
}

}  // namespace katspp::cli
