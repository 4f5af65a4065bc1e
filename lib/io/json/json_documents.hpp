// The project's own JSON documents, as the harness exchanges them with other programs.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "katspp/io.hpp"

namespace katspp::io {

/// Writes a complete katspp-instance document. `extra_members`, such as `"replay": {...}`, joins
/// the top-level object; readers skip members that they do not know.
void write_instance_json(std::ostream& out, const Instance& instance,
                         std::string_view extra_members = {});

/// A solution as another program states it.
struct StatedSolution {
  /// The paths, and whichever of path_costs, cost, lower_bound, optimal, guarantee and least_k were
  /// given. A cost that no path can have, such as 2.5 on whole numbers, is kMissing.
  Solution solution;
  bool states_cost = false;
  /// They are VRPLIB's routes: for a fleet of any size, without its idle vehicles, and at a cost
  /// that may leave out the service.
  bool states_fleet = false;
  /// They are not read.
  bool states_walks = false;
  /// `cost` and `path_costs` as they were written.
  std::string cost_text;
  std::vector<std::string> path_cost_texts;
};

/// The `seconds` object of the commands' output.
std::string seconds_json(const Seconds& seconds);

}  // namespace katspp::io
