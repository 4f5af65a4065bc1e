// The steps by which `regret-cover` and `split-cover` reach Corollaries 4.1 and 4.2.
#include <algorithm>
#include <map>

#include "harness/checks/job.hpp"
#include "harness/checks/slack_classes.hpp"
#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

/// The trace of a job that ended with valid paths, or null.
const paper::ChopTrace* chop_trace_of(const Job& job) {
  const PaperTheorem theorem = job.promise.theorem;
  const bool applies =
      (theorem == PaperTheorem::kRegretCover || theorem == PaperTheorem::kSplitCover) &&
      is_single_pair_makespan(job.problem) && job.valid_cost() && job.trace != nullptr;
  if (!applies || !job.trace->chopped) {
    return nullptr;
  }
  const paper::ChopTrace& trace = *job.trace->chopped;
  return trace.budget >= 0 && trace.budget < kMissing ? &trace : nullptr;
}

bool is_regret_cover(const Job& job) {
  return job.promise.theorem == PaperTheorem::kRegretCover;
}

/// The inner nodes of Algorithm 1's paths. Nothing unless they are all of them, each once.
std::optional<std::vector<Path>> unchopped_paths(const Job& job, const paper::ChopTrace& trace) {
  std::vector<Path> paths;
  for (const paper::SlackClass& slack_class : trace.classes) {
    for (Path path : slack_class.steps.paths) {
      for (Node& node : path) {
        node =
            node >= 0 && node < std::ssize(slack_class.nodes) ? slack_class.nodes[node] : kAnyNode;
      }
      paths.push_back(std::move(path));
    }
  }
  for (const Path& path : job.trace->bicriteria.paths) {
    paths.push_back(path.size() < 2 ? Path() : Path(path.begin() + 1, path.end() - 1));
  }
  std::vector<Node> nodes;
  for (const Path& path : paths) {
    nodes.insert(nodes.end(), path.begin(), path.end());
  }
  std::ranges::sort(nodes);
  if (nodes != job.problem.inner_nodes(job.instance.costs.size())) {
    return std::nullopt;
  }
  return paths;
}

/// The longest pieces within the budget, or nothing if none fits at some node.
std::optional<std::vector<Path>> longest_pieces(const Job& job, const std::vector<Path>& paths,
                                                Cost budget) {
  const CostMatrix& costs = job.instance.costs;
  std::vector<Path> pieces;
  for (Path rest : paths) {
    while (!rest.empty()) {
      std::ptrdiff_t fitting = 0;
      Cost length = 0;
      for (std::ptrdiff_t i = 0; i < std::ssize(rest); ++i) {
        length = add_costs(length, costs(i == 0 ? job.problem.source(0) : rest[i - 1], rest[i]));
        fitting =
            add_costs(length, costs(rest[i], job.problem.sink(0))) <= budget ? i + 1 : fitting;
      }
      if (fitting == 0) {
        return std::nullopt;
      }
      pieces.emplace_back(rest.begin(), rest.begin() + fitting);
      rest.erase(rest.begin(), rest.begin() + fitting);
    }
  }
  return pieces;
}

/// Puts a class's steps through all the checks of Algorithm 1.
Fault class_run_fault(const Job& job, const Instance& regrets,
                      const paper::SlackClass& slack_class) {
  const std::vector<Path>& paths = slack_class.steps.paths;
  Solution solution{.paths = paths};
  for (const Path& path : paths) {
    solution.path_costs.push_back(model::length_of(regrets.costs, path).value_or(kMissing));
    solution.cost = add_costs(solution.cost, solution.path_costs.back());
  }
  if (job.metric) {
    solution.guarantee = 2 * floor_log2(regrets.costs.size() + 2);
  }
  Trace trace{.bicriteria = slack_class.steps};
  const reference::Reference reference = reference::compute_reference(regrets, job.metric, 0);
  const SolverPromise promise{.theorem = PaperTheorem::kBicriteria, .traced = true};
  const SolverOptions options{.b = 1, .trace = &trace};
  for (const CheckResult& result :
       check_job({{regrets, job.metric, reference, 0}, promise, options, {}, &solution, false})
           .results) {
    if (result.verdict == Verdict::kFail) {
      return fmt::format("{}: {}", result.name, result.detail);
    }
  }
  return std::nullopt;
}

/// The least and the greatest.
std::pair<Cost, Cost> slack_range(const Job& job, const std::vector<Node>& nodes, Cost budget) {
  std::pair<Cost, Cost> range{kMissing, 0};
  for (const Node node : nodes) {
    const Cost slack = slack_of(job.instance, node, budget);
    range = {std::min(range.first, slack), std::max(range.second, slack)};
  }
  return range;
}

/// Nothing unless the classes are those of the definition.
Fault grouping_fault(const Job& job, const paper::ChopTrace& trace) {
  std::map<int, std::vector<Node>> expected;
  for (const Node node : job.problem.inner_nodes(job.instance.costs.size())) {
    const Cost slack = slack_of(job.instance, node, trace.budget);
    if (slack < 0) {
      return fmt::format("{} has a negative slack", node_text(job.instance, node));
    }
    expected[slack == 0 ? 0 : floor_log2(slack) + 1].push_back(node);
  }
  const auto same_nodes = [](const auto& entry, const paper::SlackClass& slack_class) {
    return entry.second == slack_class.nodes;
  };
  if (!std::equal(expected.begin(), expected.end(), trace.classes.begin(), trace.classes.end(),
                  same_nodes)) {
    return "the classes are not those of the slacks' bit lengths";
  }
  return std::nullopt;
}

/// On a metric, chopping a class at its least slack uses up more than that in regret at each cut.
std::int64_t most_pieces_of(const Job& job, const paper::SlackClass& slack_class, Cost budget) {
  const std::vector<Path>& paths = slack_class.steps.paths;
  const std::optional<Instance> regrets = regret_instance(job.instance, slack_class.nodes);
  const Cost regret = regrets ? model::value_of(regrets->costs, Problem(), paths).value_or(0) : 0;
  return std::ssize(paths) - std::ranges::count(paths, Path()) +
         regret / (slack_range(job, slack_class.nodes, budget).first + 1);
}

std::int64_t most_split_pieces(const Job& job) {
  return (2 + job.promise.pieces) * job.problem.k;
}

/// Whether the budget less 1 is too small for some node, or gives `split-cover` too many pieces.
bool fails_below_budget(const Job& job, const paper::ChopTrace& trace) {
  if (is_regret_cover(job)) {
    const std::vector<Node> inner = job.problem.inner_nodes(job.instance.costs.size());
    return job.is_budget_forced || slack_range(job, inner, trace.budget).first == 0;
  }
  const std::optional<std::vector<Path>> paths = unchopped_paths(job, trace);
  if (!paths) {
    return false;
  }
  const std::optional<std::vector<Path>> pieces = longest_pieces(job, *paths, trace.budget - 1);
  return !pieces || std::ssize(*pieces) > most_split_pieces(job);
}

}  // namespace

Outcome check_classes(const Job& job) {
  const paper::ChopTrace* trace = chop_trace_of(job);
  if (trace == nullptr || !is_regret_cover(job)) {
    return std::nullopt;
  }
  if (const Fault fault = grouping_fault(job, *trace)) {
    return finding_of(fault);
  }
  for (std::size_t i = 0; i < trace->classes.size(); ++i) {
    const paper::SlackClass& slack_class = trace->classes[i];
    const std::optional<Instance> regrets = regret_instance(job.instance, slack_class.nodes);
    if (const Fault fault = regrets ? class_run_fault(job, *regrets, slack_class)
                                    : Fault("its regrets are too large")) {
      return failed("class {}: {}", i + 1, *fault);
    }
    const Cost slack = slack_range(job, slack_class.nodes, trace->budget).second;
    for (const paper::Iteration& iteration : slack_class.steps.iterations) {
      if (job.metric && iteration.cover.cost > base::Int128{job.problem.k} * slack) {
        return failed("class {} has a cover of {}, above k times its greatest slack {}", i + 1,
                      job.text(iteration.cover.cost), job.text(slack));
      }
    }
  }
  return passed();
}

Outcome check_chops(const Job& job) {
  const paper::ChopTrace* trace = chop_trace_of(job);
  if (trace == nullptr) {
    const bool owed = (is_regret_cover(job) || job.promise.theorem == PaperTheorem::kSplitCover) &&
                      job.valid_cost() && job.trace != nullptr;
    return owed ? failed("the trace has no pieces with a budget") : Outcome();
  }
  const std::optional<std::vector<Path>> paths = unchopped_paths(job, *trace);
  if (!paths) {
    return failed("the paths of Algorithm 1 do not visit each inner node once");
  }
  if (longest_pieces(job, *paths, trace->budget) != trace->pieces) {
    return failed("the pieces are not the longest within the budget {}", job.text(trace->budget));
  }
  return passed();
}

Outcome check_chop_budget(const Job& job) {
  const paper::ChopTrace* trace = chop_trace_of(job);
  if (trace == nullptr) {
    return std::nullopt;
  }
  // Whether the solver's own bound is one is for `lower-bound` to say. Only `regret-cover` states
  // its budget as that bound, and must have the harness's proof for it.
  const Cost bound = is_regret_cover(job) ? job.reference.lower : job.solution->lower_bound;
  if (trace->budget > bound && !job.reference.infeasible && !fails_below_budget(job, *trace)) {
    return failed("the budget {} is above the lower bound, and one less is not shown to fail",
                  job.text(trace->budget));
  }
  return passed();
}

Outcome check_piece_count(const Job& job) {
  const paper::ChopTrace* trace = chop_trace_of(job);
  if (trace == nullptr || (is_regret_cover(job) && (!job.metric || grouping_fault(job, *trace)))) {
    return std::nullopt;
  }
  if (!is_regret_cover(job) && std::ssize(trace->pieces) > most_split_pieces(job)) {
    return failed("there are {} pieces, but (2 + c)·k is {}", trace->pieces.size(),
                  most_split_pieces(job));
  }
  for (std::size_t i = 0; is_regret_cover(job) && i < trace->classes.size(); ++i) {
    const paper::SlackClass& slack_class = trace->classes[i];
    const std::int64_t count = std::ranges::count_if(trace->pieces, [&](const Path& piece) {
      return piece.empty() || std::ranges::binary_search(slack_class.nodes, piece.front());
    });
    const std::int64_t most = most_pieces_of(job, slack_class, trace->budget);
    if (count > most) {
      return failed("class {} has {} pieces, but its regret pays for {}", i + 1, count, most);
    }
  }
  return passed();
}

Outcome check_merging(const Job& job) {
  const paper::ChopTrace* trace = chop_trace_of(job);
  if (trace == nullptr) {
    return std::nullopt;
  }
  const std::vector<Path>& paths = job.solution->paths;
  if (std::ssize(paths) > std::max<std::int64_t>(job.problem.k, std::ssize(trace->pieces))) {
    return failed("{} pieces became {} paths", trace->pieces.size(), paths.size());
  }
  const CostMatrix& costs = job.instance.costs;
  std::vector<Cost> lengths;
  for (const Path& path : paths) {
    lengths.push_back(model::length_of(costs, path).value_or(kMissing));
    if (path.size() > 2 ? lengths.back() > trace->budget : std::ssize(paths) > job.problem.k) {
      return failed("path {} exceeds the budget {}, or is idle beyond the first k", lengths.size(),
                    job.text(trace->budget));
    }
  }
  // Off a metric, a path can become shorter as nodes are inserted, and so fit only afterwards.
  const std::size_t count = job.metric && std::ssize(paths) > job.problem.k ? paths.size() : 0;
  for (std::size_t one = 0; one < count; ++one) {
    const Node last = paths[one][paths[one].size() - 2];
    for (std::size_t other = 0; other < count; ++other) {
      const Node first = paths[other][1];
      const Cost apart = lengths[one] - costs(last, paths[one].back()) + lengths[other] -
                         costs(paths[other].front(), first);
      if (one != other && apart + costs(last, first) <= trace->budget) {
        return failed("path {} can take on path {} within the budget", one + 1, other + 1);
      }
    }
  }
  return passed();
}

}  // namespace katspp::checks
