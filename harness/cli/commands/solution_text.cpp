#include "harness/cli/commands/solution_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/number.hpp"

namespace katspp::cli {
namespace {

/// What follows a path's cost. Stops are counted where they are limited or take time.
std::string stops_text(const Problem& problem, const Path& path) {
  const std::size_t stops = problem.stops_of(path).size();
  if (stops == 0) {
    return ", idle";
  }
  return problem.is_plain() ? "" : fmt::format(", {}", text::counted(stops, "stop"));
}

std::string limits_text(const Instance& instance) {
  const PathLimits& limits = instance.problem.limits;
  std::vector<std::string> parts;
  if (limits.min_stops > 0) {
    parts.push_back(fmt::format("at least {}", text::counted(limits.min_stops, "stop")));
  }
  if (limits.max_stops) {
    parts.push_back(fmt::format("at most {}", text::counted(*limits.max_stops, "stop")));
  }
  for (const auto& [noun, most] :
       {std::pair("cost", limits.max_length), {"travel", limits.max_travel}}) {
    if (most) {
      parts.push_back(fmt::format("{} at most {}", noun, format_cost(*most, instance.decimals)));
    }
  }
  return text::listed(parts);
}

std::string fleet_text(const Solution& solution) {
  const int least = solution.least_k.value_or(1);
  return least == std::ssize(solution.paths)
             ? fmt::format("{}, proved to be the fewest", least)
             : fmt::format("{}; at least {} proved necessary", solution.paths.size(), least);
}

std::string route_text(const Instance& instance, const Path& path) {
  std::string text;
  for (const Node node : path) {
    text += (text.empty() ? " " : " -> ") + text::printable(instance.nodes[node]);
  }
  return text;
}

/// Rounded up, so that the cost is within the stated share of the optimum.
std::string percent_above(Cost cost, Cost bound) {
  const auto excess = static_cast<double>(cost - bound);
  return fmt::format("{:.2f}%", std::ceil(excess * 10'000 / static_cast<double>(bound)) / 100);
}

std::string gap_text(const Problem& problem, const Solution& solution) {
  if (solution.optimal) {
    return "0% (optimal)";
  }
  if (problem.fewest && solution.cost == solution.lower_bound) {
    return fmt::format("0% for {}", text::counted(solution.paths.size(), "path"));
  }
  if (std::ssize(solution.paths) > problem.k && solution.cost <= solution.lower_bound) {
    return fmt::format("none, as the bound is for {}", text::counted(problem.k, "path"));
  }
  if (solution.lower_bound == 0) {
    return "unknown, as the bound is 0";
  }
  return percent_above(solution.cost, solution.lower_bound);
}

}  // namespace

void print_solution(std::ostream& out, const Instance& instance, const Solution& solution) {
  const Problem& problem = instance.problem;
  const auto in_units = [&](Cost cost) { return format_cost(cost, instance.decimals); };
  const auto print_line = [&](std::string_view title, const std::string& value) {
    out << fmt::format("{:<13}{}\n", title, value);
  };
  for (std::size_t i = 0; i < solution.paths.size(); ++i) {
    const Path& path = solution.paths[i];
    out << fmt::format("path {} (cost {}{}):{}\n", i + 1, in_units(solution.path_costs[i]),
                       stops_text(problem, path), route_text(instance, path));
    if (!solution.walks.empty() && solution.walks[i] != path) {
      out << "  walk:" << route_text(instance, solution.walks[i]) << '\n';
    }
  }
  out << '\n';
  if (problem.limits.any()) {
    print_line("each path", limits_text(instance));
  }
  if (problem.fewest) {
    print_line("paths", fleet_text(solution));
  }
  Cost total = 0;
  Cost travel = 0;
  for (std::size_t i = 0; i < solution.paths.size(); ++i) {
    total += solution.path_costs[i];
    travel += solution.path_costs[i];
    for (const Node stop : problem.stops_of(solution.paths[i])) {
      travel -= problem.service_at(stop);
    }
  }
  print_line("total cost", travel == total
                               ? in_units(total)
                               : fmt::format("{} (travel {}, service {})", in_units(total),
                                             in_units(travel), in_units(total - travel)));
  if (problem.objective == Objective::kMakespan) {
    print_line("makespan", in_units(solution.cost));
  }
  print_line("lower bound", in_units(solution.lower_bound));
  if (solution.lp) {
    const auto unit = static_cast<double>(io::kPowersOfTen[instance.decimals]);
    print_line("LP (1)", fmt::format("{:.12g}", *solution.lp / unit));
  }
  print_line("gap", gap_text(problem, solution));
  if (solution.guarantee && !solution.optimal) {
    print_line("guarantee", fmt::format("at most {:g} times the optimum", *solution.guarantee));
  }
  print_line("solver", fmt::format("{}, {:.2f} s{}", solution.solver,
                                   solution.seconds.metric.value_or(0) + solution.seconds.solve,
                                   solution.cut_short ? ", stopped early" : ""));
}

std::string progress_text(const Instance& instance, const SolverProgress& progress) {
  const bool has_gap = progress.cost && progress.lower_bound > 0;
  return fmt::format("cost {} | lower bound {}{} | at {:.1f} s",
                     progress.cost ? format_cost(*progress.cost, instance.decimals) : "none yet",
                     format_cost(progress.lower_bound, instance.decimals),
                     has_gap ? " | gap " + percent_above(*progress.cost, progress.lower_bound) : "",
                     progress.seconds);
}

std::optional<std::string> idle_advice(const Instance& instance, const Solution& solution) {
  const Problem& problem = instance.problem;
  std::size_t idle = 0;
  std::size_t stops = 0;
  for (const Path& path : solution.paths) {
    idle += problem.stops_of(path).empty() ? 1 : 0;
    stops += problem.stops_of(path).size();
  }
  if (problem.objective != Objective::kSum || idle == 0 || stops + idle == solution.paths.size()) {
    return std::nullopt;
  }
  return fmt::format(
      "{} of the {} salesmen {} idle because that lowers the total cost; {}"
      "--objective makespan balances them",
      idle, solution.paths.size(), idle == 1 ? "stays" : "stay",
      stops >= solution.paths.size() ? "--min-stops 1 gives each a stop, and " : "");
}

}  // namespace katspp::cli
