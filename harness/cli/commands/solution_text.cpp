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

std::ptrdiff_t stops_on(const Problem& problem, const Path& path) {
  return std::ssize(path) - (problem.from.empty() ? 0 : 1) - (problem.to.empty() ? 0 : 1);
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
                       stops_on(problem, path) == 0 ? ", idle" : "", route_text(instance, path));
    if (!solution.walks.empty() && solution.walks[i] != path) {
      out << "  walk:" << route_text(instance, solution.walks[i]) << '\n';
    }
  }
  out << '\n';
  Cost total = 0;
  for (const Cost cost : solution.path_costs) {
    total += cost;
  }
  print_line("total cost", in_units(total));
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
  bool shareable = false;
  for (const Path& path : solution.paths) {
    idle += stops_on(problem, path) == 0 ? 1 : 0;
    shareable |= stops_on(problem, path) > 1;
  }
  if (problem.objective != Objective::kSum || idle == 0 || !shareable) {
    return std::nullopt;
  }
  return fmt::format(
      "{} of the {} salesmen {} idle because that lowers the total cost; "
      "--objective makespan balances them",
      idle, solution.paths.size(), idle == 1 ? "stays" : "stay");
}

}  // namespace katspp::cli
