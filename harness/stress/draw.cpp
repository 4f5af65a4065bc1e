#include "harness/stress/draw.hpp"

#include <fmt/core.h>

#include <array>

#include "generators/limit_keys.hpp"
#include "generators/parameters.hpp"
#include "harness/suite/tables.hpp"
#include "katspp/error.hpp"

namespace katspp::stress {
namespace {

/// Small, so that a run ends soon after its time is up.
constexpr double kWorkInADrawnBatch = 50;

/// Enough to try the limits well, while most jobs still suit the paper's solvers.
constexpr double kShareWithLimits = 1.0 / 3;

}  // namespace

JobDraw::JobDraw(const suite::Suite& suite, const Catalog& catalog)
    : suite_(&suite), catalog_(&catalog), random_(base::derive_seed(suite.seed, "stress")) {
  for (const suite::InstanceGroup& group : suite.groups) {
    if (group.base.pose != suite::Pose::kRoutes && suite.matchers.empty()) {
      throw InputError(
          fmt::format("suite '{}' has [[assignments]] but no [[matchers]]", suite.name));
    }
  }
}

runner::Batch JobDraw::next_batch() {
  const bool for_matchers =
      suite_->groups.empty()
          ? !suite_->matchers.empty() && (suite_->solvers.empty() || random_.chance(0.5))
          : random_.pick(suite_->groups).base.pose != suite::Pose::kRoutes;
  runner::Batch batch{.limits = suite_->limits,
                      .solvers = for_matchers ? suite_->matchers : draw_solvers()};
  for (double work = 0; work < kWorkInADrawnBatch;) {
    suite::InstanceGroup group = draw_group(for_matchers);
    group.first_copy = instances_++;
    batch.instances.push_back(group.instance(suite_->seed, 0));
    for (int solver = 0; solver < std::ssize(batch.solvers); ++solver) {
      batch.jobs.push_back({.index = jobs_++,
                            .instance = static_cast<int>(batch.instances.size()) - 1,
                            .solver = solver});
      work += batch.estimated_work(batch.jobs.back());
    }
  }
  return batch;
}

suite::InstanceGroup JobDraw::draw_group(bool for_matchers) {
  while (!suite_->groups.empty()) {
    suite::InstanceGroup group = random_.pick(suite_->groups);
    if ((group.base.pose != suite::Pose::kRoutes) == for_matchers) {
      return group;
    }
  }
  const bool has_taker =
      suite_->solvers.empty() || std::ranges::any_of(suite_->solvers, [](const auto& solver) {
        return solver.command.empty() || solver.takes_limits;
      });
  suite::InstanceGroup group =
      draw_routing_group(!for_matchers && has_taker && random_.chance(kShareWithLimits));
  if (for_matchers) {
    group.base.pose = random_.chance(0.5) ? suite::Pose::kMatrix : suite::Pose::kCovers;
  }
  return group;
}

suite::InstanceGroup JobDraw::draw_routing_group(bool with_limits) {
  const auto up_to = [&](int highest) { return std::to_string(random_.between(1, highest)); };
  const auto flag = [&](double probability) {
    return random_.chance(probability) ? "true" : "false";
  };
  const int n = draw_node_count();
  const std::string objective(
      name_of(random_.chance(0.3) ? Objective::kMakespan : Objective::kSum));
  const double kind = random_.unit();
  suite::InstanceSpec spec;
  // A braced list is evaluated in order, so the draws are the same with every compiler.
  if (kind < 0.65) {
    spec.family = "corners";
    spec.parameters = {{"n", std::to_string(n)}, {"closed", flag(0.8)}, {"objective", objective}};
  } else if (kind < 0.69) {
    spec.family = "gap";
    spec.parameters = {
        {"chains", up_to(5)}, {"length", up_to(3)}, {"k", up_to(6)}, {"objective", objective}};
  } else if (kind < 0.72) {
    spec.family = "triangle-packing";
    spec.parameters = {{"size", up_to(5)}, {"packable", flag(0.5)}};
  } else {
    spec.family = random_.pick(
        std::array{"uniform", "detour", "euclidean", "grid", "reachability", "nested", "road"});
    const std::array ends = {"any", "common", "common", "multiple"};
    const std::string sources = random_.pick(ends);
    const std::string sinks = random_.pick(ends);
    spec.parameters = {{"n", std::to_string(n)},
                       {"k", up_to(random_.chance(0.2) ? n + 2 : 3)},
                       {"objective", objective},
                       {"endpoints", random_.chance(0.6) ? sources + "-" + sinks
                                                         : random_.pick(std::array{
                                                               "round-trip", "pairs", "rooted"})}};
  }
  if (with_limits) {
    draw_limits(spec);
  }
  spec.has_limits = generators::plans_limits(spec.parameters);
  spec.id = suite::label_of(spec.family, spec.parameters);
  spec.n = generators::planned_node_count(generators::find_family(spec.family), spec.parameters);
  return {.base = std::move(spec)};
}

/// Only `corners` knows what lengths would bind, so the other families get stops and service.
void JobDraw::draw_limits(suite::InstanceSpec& spec) {
  Parameters& keys = spec.parameters;
  if (spec.family == "corners") {
    keys[generators::kDrawnLimitsKey] = "true";
    return;
  }
  const int n = generators::planned_node_count(generators::find_family(spec.family), keys);
  const int share = n / (keys.contains("k") ? generators::k_parameter(keys) : 2);
  if (random_.chance(0.5)) {
    keys["service"] = std::to_string(random_.pick(std::array{1, 2, 1001, 100'000}));
  }
  if (random_.chance(0.4)) {
    keys["min_stops"] = "1";
  }
  if (!generators::names_limits(keys) || random_.chance(0.3)) {
    keys["max_stops"] = std::to_string(share + 1);
    const auto ends = keys.find("endpoints");
    if (ends != keys.end() && (ends->second == "round-trip" || ends->second == "common-common")) {
      keys["k"] = "fewest";
    }
  }
}

/// Mostly tiny, and now and then large enough for several covers and a full vector.
int JobDraw::draw_node_count() {
  const double tier = random_.unit();
  if (tier < 0.98) {
    return random_.between(1, tier < 0.3 ? 4 : 12);
  }
  return random_.between(13, 40);
}

std::vector<suite::SolverSpec> JobDraw::draw_solvers() {
  if (!suite_->solvers.empty()) {
    return suite_->solvers;
  }
  std::vector<suite::SolverSpec> solvers;
  for (const Solver& solver : catalog_->solvers()) {
    suite::SolverSpec spec{.name = solver.name,
                           .label = solver.name,
                           .b = random_.pick(std::array{0, 0, 1, 1, 2, 5, kMaxB}),
                           .matcher = random_.pick(catalog_->matchers()).name,
                           .oracle = random_.chance(0.3) ? Oracle::kHeuristic : Oracle::kAuto,
                           .free_end = random_.chance(0.5),
                           .pieces = random_.pick(std::array{0, 1, 2, kMaxPieces})};
    solvers.push_back(std::move(spec));
  }
  return solvers;
}

}  // namespace katspp::stress
