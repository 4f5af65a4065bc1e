#include "lib/io/route_export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <utility>

#include "lib/base/text/csv_text.hpp"
#include "lib/base/text/json_text.hpp"

namespace katspp::io {
namespace {

/// The nodes that a path passes on the instance's own arcs, also where it was solved on a closure.
const Path& driven_path(const Solution& solution, std::size_t path) {
  return solution.walks.empty() ? solution.paths[path] : solution.walks[path];
}

std::string position_json(const Point& point) {
  return fmt::format("[{}, {}]", point.x, point.y);
}

}  // namespace

void write_routes_csv(std::ostream& out, const Instance& instance, const Solution& solution) {
  const Problem& problem = instance.problem;
  const bool has_points = !instance.coordinates.empty();
  const bool has_service = !problem.service.empty();
  const auto cell = [&](Cost cost) { return format_cost(cost, instance.decimals); };
  out << "path,stop,node,cost" << (has_service ? ",service" : "") << ",total"
      << (has_points ? ",x,y\n" : "\n");
  for (std::size_t i = 0; i < solution.paths.size(); ++i) {
    const Path& path = driven_path(solution, i);
    // A walk also passes nodes that it does not serve.
    std::span<const Node> unserved = problem.stops_of(solution.paths[i]);
    Cost total = 0;
    for (std::size_t stop = 0; stop < path.size(); ++stop) {
      const Node node = path[stop];
      const bool serves = !unserved.empty() && unserved.front() == node;
      unserved = unserved.subspan(serves ? 1 : 0);
      const Cost cost = stop > 0 ? instance.costs(path[stop - 1], node) : 0;
      const Cost service = serves ? problem.service_at(node) : 0;
      total += cost + service;
      out << fmt::format("{},{},{},{},{}{}", i + 1, stop, text::csv_cell(instance.nodes[node]),
                         cell(cost), has_service ? cell(service) + "," : "", cell(total));
      if (has_points) {
        out << fmt::format(",{},{}", instance.coordinates[node].x, instance.coordinates[node].y);
      }
      out << '\n';
    }
  }
}

void write_routes_geojson(std::ostream& out, const Instance& instance, const Solution& solution) {
  out << R"({"type": "FeatureCollection", "features": [)";
  const char* lead = "\n";
  const auto write_feature = [&](std::string_view type, const std::string& coordinates,
                                 const std::string& properties) {
    out << std::exchange(lead, ",\n")
        << fmt::format(
               R"( {{"type": "Feature", "properties": {{{}}}, "geometry": {{"type": "{}", "coordinates": {}}}}})",
               properties, type, coordinates);
  };
  std::vector<bool> is_written(instance.nodes.size());
  for (std::size_t i = 0; i < solution.paths.size(); ++i) {
    std::string line;
    for (const Node node : driven_path(solution, i)) {
      line.append(line.empty() ? "" : ", ").append(position_json(instance.coordinates[node]));
    }
    if (driven_path(solution, i).size() > 1) {
      write_feature("LineString", fmt::format("[{}]", line),
                    fmt::format(R"("path": {}, "cost": {})", i + 1,
                                format_cost(solution.path_costs[i], instance.decimals)));
    }
    for (std::size_t stop = 0; stop < solution.paths[i].size(); ++stop) {
      if (const Node node = solution.paths[i][stop]; !is_written[node]) {
        is_written[node] = true;
        write_feature("Point", position_json(instance.coordinates[node]),
                      fmt::format(R"("name": {}, "path": {}, "stop": {})",
                                  text::json_string(instance.nodes[node]), i + 1, stop));
      }
    }
  }
  out << "]}\n";
}

bool fits_on_the_earth(const Instance& instance) {
  return std::ranges::all_of(instance.coordinates, [](const Point& point) {
    return std::abs(point.x) <= 180 && std::abs(point.y) <= 90;
  });
}

}  // namespace katspp::io
