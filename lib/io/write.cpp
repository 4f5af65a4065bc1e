// Picks a format by the extension, and says what that format cannot hold.
#include "lib/io/write.hpp"

#include <fmt/core.h>

#include <tuple>

#include "katspp/error.hpp"
#include "lib/base/output_file.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/csv_writer.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/io/matrix/matrix_builder.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/npy.hpp"
#include "lib/io/tsplib/tsplib.hpp"
#include "lib/io/tsplib/vrplib_limits.hpp"

namespace katspp::io {
namespace {

bool is_tsplib_extension(std::string_view extension) {
  return extension == ".atsp" || extension == ".tsp";
}

/// Why the costs would not come back as they are, or nothing.
std::optional<std::string_view> obstacle_to(std::string_view extension, const Instance& instance) {
  if (is_tsplib_extension(extension) && count_missing_arcs(instance.costs) > 0) {
    return "TSPLIB cannot hold missing arcs; use .json, .csv or .npy";
  }
  if (extension == ".tsp" && !instance.costs.is_symmetric()) {
    return "the costs are not symmetric; use .atsp";
  }
  if (extension == ".csv" && !csv_holds_names(instance)) {
    return "CSV cannot hold a name that is blank, has a carriage return or would read as a total; "
           "use .json";
  }
  return std::nullopt;
}

std::vector<std::string> losses_in(std::string_view extension, const Instance& instance) {
  const bool tsplib = is_tsplib_extension(extension);
  const Problem& problem = instance.problem;
  const Problem kept = tsplib ? tsplib_problem(problem) : Problem();
  std::vector<std::string> losses;
  if (extension != ".csv" && !is_numbered_from(instance.nodes, tsplib ? 1 : 0)) {
    losses.push_back(fmt::format("the node names (they become numbers from {})", tsplib ? 1 : 0));
  }
  if (std::tie(problem.k, problem.fewest, problem.from, problem.to, problem.objective) !=
      std::tie(kept.k, kept.fewest, kept.from, kept.to, kept.objective)) {
    losses.emplace_back("the problem (k, ends and objective)");
  }
  if (problem.limits.min_stops > 0 || problem.limits.max_stops) {
    losses.emplace_back("the limits on stops");
  }
  if (problem.limits.max_length != kept.limits.max_length ||
      problem.limits.max_travel != kept.limits.max_travel) {
    losses.emplace_back("the limits on length");
  }
  if (problem.service != kept.service) {
    losses.emplace_back("the service");
  }
  if (instance.known != Known()) {
    losses.emplace_back("what is known of the optimum");
  }
  if (!tsplib && !instance.coordinates.empty()) {
    losses.emplace_back("the coordinates");
  }
  return losses;
}

}  // namespace

void require_instance_path(const std::string& path) {
  if (!text::is_one_of(base::extension_of(path), {".json", ".csv", ".npy", ".atsp", ".tsp"})) {
    throw InputError(fmt::format(
        "{}: the extension picks the format, and must be .json, .csv, .npy, .atsp or .tsp",
        text::printable(path)));
  }
  base::require_writable(path);
}

}  // namespace katspp::io

namespace katspp {

void write_instance(const std::string& path, const Instance& instance, const NoticeSink& notice) {
  io::require_instance_path(path);
  const std::string extension = base::extension_of(path);
  if (const std::optional<std::string_view> obstacle = io::obstacle_to(extension, instance)) {
    throw InputError(fmt::format("{}: {}", text::printable(path), *obstacle));
  }
  base::write_whole_file(path, [&](std::ostream& out) {
    if (extension == ".json") {
      io::write_instance_json(out, instance);
    } else if (extension == ".csv") {
      io::write_csv(out, instance);
    } else if (extension == ".npy") {
      io::write_npy(out, instance);
    } else {
      io::write_tsplib(out, instance, text::upper_case(extension.substr(1)));
    }
  });
  if (!notice || extension == ".json") {
    return;
  }
  if (const std::vector<std::string> losses = io::losses_in(extension, instance); !losses.empty()) {
    notice(fmt::format("{}: this format leaves out {}; .json holds everything",
                       text::printable(path), text::listed(losses)));
  }
  if (io::is_tsplib_extension(extension) && instance.decimals > 0) {
    notice(text::printable(path) +
           ": the costs have decimals, which other TSPLIB programs may refuse");
  }
}

}  // namespace katspp
