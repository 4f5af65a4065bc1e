#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <ostream>

#include "harness/cli/arguments/instance_options.hpp"
#include "katspp/error.hpp"
#include "katspp/validate.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/text/json_text.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/bytes/input_bytes.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/io/problem_request.hpp"
#include "lib/io/read.hpp"
#include "lib/solvers/portfolio/metric_policy.hpp"

namespace katspp::cli {
namespace {

int most_paths_allowed(const Arguments& arguments, const Problem& problem,
                       const NoticeSink& notice) {
  const std::optional<int> b = arguments.integer("b", 1, kMaxB);
  if (arguments.has("any-count") || problem.fewest) {
    if (b) {
      notice(problem.fewest ? "-b has no effect where k is 'fewest'"
                            : "-b has no effect beside --any-count");
    }
    return std::numeric_limits<int>::max();
  }
  return b ? problem.k + problem.k / *b : problem.k;
}

/// Whether the paths are so many that a lower bound or a claim of optimality speaks of them.
bool has_k_paths(const Problem& problem, const Solution& solution) {
  return problem.fewest || std::ssize(solution.paths) == problem.k;
}

/// VRPLIB's instances may leave the size of the fleet open, and its solutions leave out the idle
/// vehicles. So unless an option sets k, the routes do, or they are filled up to the file's k.
void take_fleet_size(const Arguments& arguments, io::StatedSolution& stated, Instance& instance,
                     const NoticeSink& notice) {
  const Problem& problem = instance.problem;
  std::vector<Path>& routes = stated.solution.paths;
  if (!stated.states_fleet || problem.fewest || arguments.has("k") || arguments.has("pairs") ||
      arguments.has("b")) {
    return;
  }
  if (problem.k == 1 && routes.size() > 1 && routes.size() <= kMaxPaths) {
    io::apply_request({.k = static_cast<int>(routes.size())}, instance);
    notice(
        fmt::format("k is taken to be {}, the number of routes; -k sets another", routes.size()));
  } else if (std::ssize(routes) < problem.k && problem.from.size() <= 1 && problem.to.size() <= 1) {
    notice(fmt::format("the routes are for {} of the {} vehicles, and the others stay idle",
                       routes.size(), problem.k));
    Path idle = {problem.source(0), problem.sink(0)};
    std::erase(idle, kAnyNode);
    routes.resize(problem.k, idle);
  }
}

/// Compares what a solution says of its costs with what they are.
class StatedCostCheck {
 public:
  StatedCostCheck(const Instance& instance, std::vector<std::string>& faults)
      : instance_(instance), faults_(faults) {}

  void compare(const io::StatedSolution& stated, const Solution& actual, const NoticeSink& notice) {
    if (stated.states_fleet && stated.states_cost && is_travel_alone(stated, actual)) {
      notice("the stated cost is that of the travel alone, as is usual in VRPLIB");
    } else if (stated.states_cost) {
      compare("the cost", stated.solution.cost, stated.cost_text, actual.cost);
    }
    const std::vector<Cost>& path_costs = stated.solution.path_costs;
    if (!path_costs.empty() && path_costs.size() != actual.paths.size()) {
      faults_.push_back(
          fmt::format("{} costs are stated for {} paths", path_costs.size(), actual.paths.size()));
      return;
    }
    for (std::size_t i = 0; i < path_costs.size(); ++i) {
      compare(fmt::format("the cost of path {}", i + 1), path_costs[i], stated.path_cost_texts[i],
              actual.path_costs[i]);
    }
    if (has_k_paths(instance_.problem, actual) && stated.solution.lower_bound > actual.cost) {
      faults_.emplace_back("the stated lower bound is above the solution's own cost");
    }
  }

 private:
  [[nodiscard]] bool agrees(Cost stated, const std::string& text, Cost actual) const {
    return stated == actual || (stated == kMissing && is_unrounded_sum(text, actual));
  }

  [[nodiscard]] bool is_travel_alone(const io::StatedSolution& stated,
                                     const Solution& actual) const {
    const Cost travel =
        Solution::of(instance_.costs, instance_.problem.objective, actual.paths).cost;
    return travel != actual.cost && agrees(stated.solution.cost, stated.cost_text, travel);
  }

  void compare(const std::string& what, Cost stated, const std::string& text, Cost actual) {
    if (!agrees(stated, text, actual)) {
      faults_.push_back(fmt::format("{} is {}, not the stated {}", what,
                                    format_cost(actual, instance_.decimals), text));
    }
  }

  /// Where the costs were rounded up on reading, the true sum has more decimals than ours and is
  /// smaller, by less than one last place for each arc.
  [[nodiscard]] bool is_unrounded_sum(const std::string& text, Cost actual) const {
    constexpr double kWidestShortfall = 1e-5;
    const auto units = static_cast<double>(actual);
    const double shortfall = units - io::parse_real(text).value_or(-1) *
                                         static_cast<double>(io::kPowersOfTen[instance_.decimals]);
    const double arcs = instance_.costs.size() +
                        (instance_.problem.fewest ? instance_.costs.size() : instance_.problem.k);
    return instance_.decimals > 0 && shortfall > 0 &&
           shortfall < std::min(arcs, kWidestShortfall * units);
  }

  const Instance& instance_;
  std::vector<std::string>& faults_;
};

/// Nothing if a path uses a missing arc, or if they add up past the limit.
std::optional<Solution> measured(const Instance& instance, const std::vector<Path>& paths) {
  Cost total = 0;
  for (const Path& path : paths) {
    total = add_costs(total, path_cost(instance.costs, instance.problem, path));
  }
  if (total == kMissing) {
    return std::nullopt;
  }
  return Solution::of(instance.costs, instance.problem, paths);
}

/// `check` solves nothing, so it can refute a claim about the optimum only by what the file states.
void judge_claims(const Solution& stated, Cost cost, const Instance& instance,
                  std::vector<std::string>& faults, const NoticeSink& notice) {
  const Cost claimed = stated.optimal ? cost : stated.lower_bound;
  // For the fewest paths, a bound that is not claimed optimal may be for another k.
  const Known known = instance.problem.fewest && !stated.optimal ? Known() : instance.known;
  const std::optional<Cost> optimum = known.optimum;
  const std::optional<Cost> attained = optimum ? optimum : known.upper;
  const char* claim = stated.optimal ? "claim of optimality" : "stated lower bound";
  if (attained && claimed > *attained) {
    faults.push_back(fmt::format("the {} is false if, as the instance states, a solution costs {}",
                                 claim, format_cost(*attained, instance.decimals)));
  } else if (!optimum && claimed > 0) {
    notice(fmt::format("the {} is not checked, as the instance states no optimum", claim));
  }
}

/// What no instance can confirm, since it would take a solver or the costs before their closure.
void tell_unchecked(const io::StatedSolution& stated, const Problem& problem,
                    const NoticeSink& notice) {
  const Solution& solution = stated.solution;
  if (problem.fewest && solution.paths.size() > 1) {
    notice(fmt::format("it is not checked that {} paths are the fewest", solution.paths.size()));
  }
  if (solution.guarantee && !solution.optimal) {
    notice("the stated guarantee is not checked");
  }
  if (!problem.fewest && std::ssize(solution.paths) > problem.k && solution.lower_bound > 0) {
    notice("the stated lower bound is for k paths, and is not checked");
  }
  if (stated.states_walks) {
    notice("the walks are not checked");
  }
}

/// The claims that the solution itself refutes.
void add_contradictions(const Solution& stated, const Problem& problem,
                        std::vector<std::string>& faults) {
  const auto paths = std::ssize(stated.paths);
  if (stated.optimal && !problem.fewest && paths > problem.k) {
    faults.emplace_back("a solution with more than k paths is said to be optimal");
  }
  if (problem.fewest && stated.least_k > paths) {
    faults.emplace_back("the stated least k is above the solution's own number of paths");
  } else if (problem.fewest && stated.optimal && stated.least_k.value_or(paths) < paths) {
    faults.emplace_back("a solution with more paths than its least k is said to be optimal");
  }
  if (stated.guarantee.value_or(1) < 1) {
    faults.emplace_back("the stated guarantee is below 1");
  }
}

void print_verdict(std::ostream& out, bool json, const std::optional<std::string>& cost,
                   const std::vector<std::string>& faults) {
  if (!json) {
    out << (faults.empty() ? "valid\n" : "invalid\n") << (cost ? "cost " + *cost + "\n" : "");
    for (const std::string& fault : faults) {
      out << "fault: " << text::printable(fault) << '\n';
    }
    return;
  }
  out << fmt::format(R"({{"valid": {}, "cost": {}, "faults": [)", faults.empty(),
                     cost.value_or("null"));
  for (std::size_t i = 0; i < faults.size(); ++i) {
    out << (i > 0 ? ", " : "") << text::json_string(faults[i]);
  }
  out << "]}\n";
}

int run_check(const Arguments& arguments, const Context& context) {
  const std::string& solution_path = arguments.operands()[1];
  if (solution_path == "-" && arguments.operands()[0] == "-") {
    throw InputError("FILE and SOLUTION cannot both be standard input");
  }
  const MetricPolicy policy = metric_policy_of(arguments);
  Instance instance = instance_of(arguments, read_options_of(arguments, context));
  io::StatedSolution stated =
      io::parse_solution(io::read_input(solution_path), base::input_name(solution_path), instance);
  take_fleet_size(arguments, stated, instance, notices_to(context));
  const int most_paths = most_paths_allowed(arguments, instance.problem, notices_to(context));
  // A solution is valid or not whether the costs are a metric or not, so `keep` needs no test.
  if (policy != MetricPolicy::kKeep) {
    portfolio::apply_metric_policy(instance, policy, threads_of(arguments));
  }
  if (threads_of(arguments) > 1 && policy != MetricPolicy::kClose &&
      policy != MetricPolicy::kRequire) {
    notices_to(context)("--threads has no effect without --metric close or require");
  }

  const std::vector<Path>& paths = stated.solution.paths;
  std::vector<std::string> faults =
      validate_paths(instance, paths, most_paths - instance.problem.k).faults;
  std::optional<std::string> cost;
  if (const std::optional<Solution> actual = measured(instance, paths)) {
    StatedCostCheck(instance, faults).compare(stated, *actual, notices_to(context));
    if (faults.empty() && has_k_paths(instance.problem, *actual)) {
      judge_claims(stated.solution, actual->cost, instance, faults, notices_to(context));
    }
    add_contradictions(stated.solution, instance.problem, faults);
    tell_unchecked(stated, instance.problem, notices_to(context));
    cost = format_cost(actual->cost, instance.decimals);
  }
  print_verdict(context.out, arguments.has("json"), cost, faults);
  if (std::ssize(paths) > most_paths) {
    notices_to(context)("-k sets the number of paths; -b B or --any-count accepts more than k");
  }
  return faults.empty() ? kExitOk : kExitFinding;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .summary = "Check a solution, in JSON, TSPLIB or VRPLIB, and measure its cost",
          .operands = "FILE SOLUTION",
          .options = joined_options({problem_options(),
                                     {{"b", "B", "accept up to k + k/B paths"},
                                      {"any-count", "", "accept any number of paths from k up"},
                                      threads_option(),
                                      json_option()}}),
          .examples = {"katspp check examples/deliveries.csv routes.json -k 2",
                       "katspp check berlin52.tsp berlin52.opt.tour --json"},
          .run = run_check};
}

}  // namespace katspp::cli
