// What a hunt looks for: a number to maximise over small metrics.
#pragma once

#include <string>
#include <vector>

#include "katspp/catalog.hpp"
#include "katspp/instance.hpp"

namespace katspp::stress {

struct HuntGoal {
  std::string name;
  std::string summary;
  int most_nodes;
  /// For k paths between two nodes of a complete metric. It may record the optimum in `known`.
  double (*score)(Instance&, const Catalog&);
  /// What `score` runs, for messages.
  std::string scorers;
  /// The limit on each phase of scoring one metric, which takes milliseconds.
  double phase_seconds = 60;
};

const std::vector<HuntGoal>& hunt_goals();

/// cost / OPT, or 0 where OPT is 0. Records the optimum in `known`.
double ratio_to_optimum(Cost cost, Instance& instance, const Catalog& catalog);

}  // namespace katspp::stress
