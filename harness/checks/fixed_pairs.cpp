// The tighter bounds behind Theorems 3.2, A.1 and A.2.
#include <algorithm>

#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"
#include "lib/base/int128.hpp"

namespace katspp::checks {
namespace {

/// The cost of the forest that the parents describe, or nothing if they do not lead every inner
/// node to a named end.
std::optional<Cost> forest_cost(const Instance& instance, const std::vector<Node>& parents) {
  const int size = instance.costs.size();
  if (std::ssize(parents) != size) {
    return std::nullopt;
  }
  const std::vector<Node> inner = instance.problem.inner_nodes(size);
  std::vector<char> rooted(size, 1);
  for (const Node node : inner) {
    rooted[node] = 0;
  }
  Cost total = 0;
  for (const Node start : inner) {
    int steps = 0;
    for (Node node = start; rooted[node] == 0; node = parents[node]) {
      if (parents[node] < 0 || parents[node] >= size || ++steps > size) {
        return std::nullopt;
      }
    }
    for (Node node = start; rooted[node] == 0; node = parents[node]) {
      rooted[node] = 1;
      total = add_costs(total, instance.costs(parents[node], node));
    }
  }
  return total;
}

reference::Fault above_opt(const Job& job, std::string_view what, Cost cost) {
  if (job.upper && cost > *job.upper) {
    return fmt::format("{} costs {}, but OPT is at most {}", what, job.text(cost),
                       job.text(*job.upper));
  }
  return std::nullopt;
}

bool has_traced_solution(const Job& job, PaperTheorem theorem) {
  return job.promise.theorem == theorem && job.trace != nullptr && job.cost;
}

}  // namespace

std::optional<Cost> cheapest_splice(const Instance& instance, const std::vector<Path>& paths) {
  Problem relaxed = instance.problem;
  relaxed.paired = false;
  if (relaxed.k != 2 || !model::path_faults(instance, {instance.costs, relaxed}, paths, 2).none()) {
    return std::nullopt;
  }
  const auto joins = [&](const Path& path, int pair) {
    return !path.empty() && path.front() == relaxed.source(pair) &&
           path.back() == relaxed.sink(pair);
  };
  if (!instance.problem.paired || joins(paths[0], 0) || joins(paths[0], 1)) {
    return 0;
  }
  // u1 is v2 or the node before it on one path, and v1 is u2 or the node before it on the other.
  const Path& one = paths[0];
  const Path& other = paths[1];
  Cost least = kMissing;
  for (std::size_t i = 0; i + 1 < 2 * one.size(); ++i) {
    for (std::size_t j = 0; j + 1 < 2 * other.size(); ++j) {
      least = std::min(least, add_costs(instance.costs(one[i / 2], other[(j + 1) / 2]),
                                        instance.costs(other[j / 2], one[(i + 1) / 2])));
    }
  }
  return least;
}

// Borůvka's algorithm, with all named ends as component 0.
Cost cheapest_forest(const Instance& instance) {
  const CostMatrix& costs = instance.costs;
  const std::vector<Node> inner = instance.problem.inner_nodes(costs.size());
  std::vector<int> component(costs.size());
  for (const Node node : inner) {
    component[node] = node + 1;
  }
  Cost total = 0;
  for (std::size_t left = inner.size(); left > 0;) {
    // With ties broken by the nodes, the edges that components choose close no cycle.
    using Edge = std::pair<Cost, std::pair<Node, Node>>;
    constexpr Edge kNone = {kMissing, {0, 0}};
    std::vector<Edge> best(costs.size() + 1, kNone);
    for (const Node from : inner) {
      Edge& chosen = best[component[from]];
      for (Node to = 0; component[from] != 0 && to < costs.size(); ++to) {
        if (costs(from, to) <= chosen.first && component[to] != component[from]) {
          chosen = std::min(chosen, Edge(costs(from, to), std::minmax(from, to)));
        }
      }
    }
    const std::size_t before = left;
    for (const auto& [cost, ends] : best) {
      const int low = std::min(component[ends.first], component[ends.second]);
      const int high = std::max(component[ends.first], component[ends.second]);
      if (low != high) {
        std::ranges::replace(component, high, low);
        total += cost;
        --left;
      }
    }
    if (left == before) {
      return kMissing;
    }
  }
  return total;
}

Outcome check_splice(const Job& job) {
  if (!has_traced_solution(job, PaperTheorem::kTwoPair) || !job.metric) {
    return std::nullopt;
  }
  if (!job.splice) {
    return failed("Algorithm 1's two paths do not join the sources to the sinks");
  }
  const Cost both = model::value_of(job.instance.costs, Problem(), job.trace->bicriteria.paths)
                        .value_or(kMissing);
  if (*job.cost > both + *job.splice) {
    return failed("the cost {} is above both paths ({}) and the cheapest splice ({})",
                  job.text(*job.cost), job.text(both), job.text(*job.splice));
  }
  return finding_of(above_opt(job, "the cheapest splice", *job.splice));
}

Outcome check_forest(const Job& job) {
  if (!has_traced_solution(job, PaperTheorem::kTreeDoubling) || !job.forest) {
    return std::nullopt;
  }
  const std::optional<Cost> traced = forest_cost(job.instance, job.trace->forest);
  if (!traced) {
    return failed("the forest does not join every inner node to a named end");
  }
  if (traced != job.forest) {
    return failed("the forest costs {}, but the cheapest {}", job.text(*traced),
                  job.text(*job.forest));
  }
  if (!job.metric || job.problem.from.empty() || job.problem.to.empty()) {
    return finding_of(above_opt(job, "the forest", *traced));
  }
  Cost arcs = 0;
  for (int i = 0; i < job.problem.k; ++i) {
    arcs = add_costs(arcs, job.instance.costs(job.problem.source(i), job.problem.sink(i)));
  }
  if (*job.cost > base::Int128{2} * *traced + arcs) {
    return failed("the cost {} is above twice the forest ({}) and the pairs' arcs ({})",
                  job.text(*job.cost), job.text(*traced), job.text(arcs));
  }
  return finding_of(above_opt(job, "the forest or the pairs' arcs", std::max(*traced, arcs)));
}

Outcome check_rounds(const Job& job) {
  if (!has_traced_solution(job, PaperTheorem::kRootedCycles)) {
    return std::nullopt;
  }
  const int roots = job.reduction->source() - job.reduction->inner_count();
  std::int64_t allowed = job.reduction->inner_count();
  base::Int128 total = 0;
  for (std::size_t i = 0; i < job.covers.size(); ++i) {
    const std::int64_t others = std::ssize(job.covers[i].cover->nodes) - roots;
    if (others > allowed || (others == 0 && i > 0)) {
      return failed("round {} has {} non-roots, where 1 to {} may remain", i + 1, others, allowed);
    }
    allowed = others / 2;
    total += job.covers[i].cover->cost;
  }
  if (job.metric && *job.cost > total) {
    return failed("the cost {} is above the covers' {}", job.text(*job.cost), job.text(total));
  }
  return passed();
}

}  // namespace katspp::checks
