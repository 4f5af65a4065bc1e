// The covers of a trace, each on its own and against the reference.
#include <algorithm>

#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"
#include "lib/base/int128.hpp"

namespace katspp::checks {
namespace {

/// Whether the cover is posed on the W that the earlier iterations left, or at first on all nodes.
bool is_on_remaining_nodes(const Job& job, std::size_t index) {
  const std::vector<Node>& nodes = job.covers[index].cover->nodes;
  if (!job.states || job.states->malformed) {
    return index > 0 || std::ssize(nodes) == job.reduction->source();
  }
  const std::vector<int>& stands_for = job.states->steps[index].stands_for;
  return std::ssize(nodes) == std::ssize(stands_for) - std::ranges::count(stands_for, 0) &&
         std::ranges::all_of(nodes, [&](Node node) { return stands_for[node] > 0; });
}

bool exceeds_lp(const Job& job, double value, const lp::LpBound& lp) {
  return lp.solved && value > lp.value + reference::lp_tolerance(job.instance, lp.value);
}

}  // namespace

Outcome check_cover_degrees(const Job& job) {
  for (std::size_t i = 0; i < job.covers.size(); ++i) {
    if (job.covers[i].degrees) {
      return failed("cover {}: {}", i + 1, *job.covers[i].degrees);
    }
    if (!is_on_remaining_nodes(job, i)) {
      return failed("cover {} is not on the nodes that remain", i + 1);
    }
  }
  return job.covers.empty() ? Outcome() : passed();
}

Outcome check_cover_duals(const Job& job) {
  for (std::size_t i = 0; i < job.covers.size(); ++i) {
    if (job.covers[i].duals) {
      return failed("cover {}: {}", i + 1, *job.covers[i].duals);
    }
  }
  const bool proved =
      !job.covers.empty() && std::ranges::all_of(job.covers, &reference::CoverAudit::proved);
  return proved ? passed() : Outcome();
}

Outcome check_first_cover(const Job& job) {
  if (job.covers.empty()) {
    return std::nullopt;
  }
  const Cost cost = job.covers.front().cover->cost;
  if (cost != job.reference.first_cover) {
    return failed("the first cover costs {}, but the reference's {}", job.text(cost),
                  job.text(job.reference.first_cover.value_or(kMissing)));
  }
  return passed();
}

Outcome check_cover_bound(const Job& job) {
  if (job.covers.empty() || (!job.upper && !job.reference.lp)) {
    return std::nullopt;
  }
  const int spread = job.problem.objective == Objective::kSum ? 1 : job.problem.k;
  for (std::size_t i = 0; i < (job.metric ? job.covers.size() : 1); ++i) {
    const Cost cost = job.covers[i].cover->cost;
    if (job.upper && cost > base::Int128{spread} * *job.upper) {
      return failed("cover {} costs {}, but OPT is at most {}", i + 1, job.text(cost),
                    job.text(*job.upper));
    }
    if (job.reference.lp && exceeds_lp(job, static_cast<double>(cost), *job.reference.lp)) {
      return failed("cover {} costs {} stored units, but LP (1) only {}", i + 1, cost,
                    job.reference.lp->value);
    }
  }
  return passed();
}

Outcome check_lp_monotone(const Job& job) {
  if (!job.metric || job.covers.size() < 2 || !job.reference.lp || !job.reference.lp->solved) {
    return std::nullopt;
  }
  const bounds::ReducedMetric metric(job.instance.costs, job.problem);
  const double share = job.budget / static_cast<double>(job.covers.size());
  Outcome outcome;
  for (std::size_t i = 1; i < job.covers.size(); ++i) {
    const bounds::Cover& cover = *job.covers[i].cover;
    if (job.covers[i].degrees ||
        reference::nominal_lp_seconds(static_cast<int>(cover.nodes.size())) > share) {
      continue;
    }
    const std::optional<lp::LpBound> lp =
        lp::lp_bound(metric, cover.nodes, {}, reference::nominal_steps(share));
    if (!lp) {
      return failed("LP(W) of cover {} is infeasible, though LP(V) is not", i + 1);
    }
    if (exceeds_lp(job, lp->value, *job.reference.lp) ||
        exceeds_lp(job, static_cast<double>(cover.cost), *lp)) {
      return failed("cover {} ({}), LP(W) ({}) and LP(V) ({}) do not cost in rising order", i + 1,
                    cover.cost, lp->value, job.reference.lp->value);
    }
    outcome = lp->solved ? passed() : outcome;
  }
  return outcome;
}

}  // namespace katspp::checks
