// TSPLIB and VRPLIB instances.
#include "lib/io/tsplib/tsplib.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/matrix/cost_rows.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/io/matrix/number_stream.hpp"
#include "lib/io/tsplib/tsplib_distances.hpp"
#include "lib/io/tsplib/tsplib_file.hpp"
#include "lib/io/tsplib/vrplib_limits.hpp"

namespace katspp::io {
namespace {

struct NodePositions {
  std::vector<Position> positions;
  /// 1, or 0 in a file that departs from TSPLIB.
  int first_number = 1;
};

bool is_salesman_type(std::string_view type) {
  return text::is_one_of(type, {"", "TSP", "ATSP", "STSP", "MTSP"});
}

void require_routing_type(const Source& source, const std::string& type) {
  if (type == "TOUR") {
    source.fail("this is a TOUR, not an instance; give it to `katspp check` after the instance");
  }
  const auto has = [&](const char* part) { return type.find(part) != std::string::npos; };
  if (!is_salesman_type(type) && !has("VRP") && !has("TSPTW") && !has("PDP")) {
    source.fail(fmt::format("TYPE {} is not supported; TSP, ATSP and the VRP types are",
                            text::excerpt(type)));
  }
}

Position read_position(const Source& source, std::string_view& words, int axes) {
  constexpr double kFarthest = 1e100;
  Position position{};
  for (int axis = 0; axis < axes; ++axis) {
    const std::string_view word = text::take_word(words);
    const std::optional<double> value = parse_real(word);
    if (!value || std::abs(*value) > kFarthest) {
      source.fail_at(word, fmt::format("{} is not a coordinate", text::excerpt(word)));
    }
    position[axis] = *value;
  }
  return position;
}

NodePositions read_positions(const Source& source, std::string_view section, int size, int axes) {
  if (const std::size_t count = count_words(section);
      count != static_cast<std::size_t>(size) * (axes + 1)) {
    source.fail_at(section, fmt::format("DIMENSION {} calls for {} numbers in this section, a node "
                                        "and {} coordinates on each line, but it has {}",
                                        size, size * (axes + 1), axes, count));
  }
  std::vector<Position> positions(size + 1);
  std::vector<bool> given(size + 1);
  for (int line = 0; line < size; ++line) {
    const std::string_view word = text::take_word(section);
    const std::int64_t number = parse_whole(word).value_or(-1);
    const bool both_extremes = (number == 0 && given[size]) || (number == size && given[0]);
    if (number < 0 || number > size || both_extremes) {
      source.fail_at(word, fmt::format("{} is not a node from 1 to {}", text::excerpt(word), size));
    }
    if (given[number]) {
      source.fail_at(word, fmt::format("node {} is given twice", number));
    }
    given[number] = true;
    positions[number] = read_position(source, section, axes);
  }
  positions.erase(given[0] ? positions.end() - 1 : positions.begin());
  return {std::move(positions), given[0] ? 0 : 1};
}

const StreamLayout& weight_layout(const Source& source, const std::string& format,
                                  std::string_view weights, int size) {
  const std::size_t count = count_words(weights);
  const std::string_view name = format.empty() ? kFullMatrix.name : format;
  const StreamLayout* stated = nullptr;
  std::vector<std::string> fitting;
  for (const StreamLayout& layout : kStreamLayouts) {
    stated = layout.name == name ? &layout : stated;
    if (layout.number_count(size) == count) {
      fitting.emplace_back(layout.name);
    }
  }
  if (stated == nullptr) {
    source.fail(
        fmt::format("EDGE_WEIGHT_FORMAT {} is not a layout of a matrix", text::excerpt(name)));
  }
  if (stated->number_count(size) != count) {
    source.fail_at(
        weights,
        fmt::format("EDGE_WEIGHT_SECTION has {}, but {} of DIMENSION {} calls for {}{}",
                    text::counted(count, "number"), name, size, stated->number_count(size),
                    fitting.empty() ? "" : "; EDGE_WEIGHT_FORMAT may be " + text::listed(fitting)));
  }
  return *stated;
}

/// Fills in the costs and the coordinates, and returns the number of the first node.
int read_tsplib_costs(const Source& source, const TsplibFile& file, int size, Instance& instance) {
  const std::string measure = file.word("EDGE_WEIGHT_TYPE");
  const std::optional<std::string_view> weights = file.find("EDGE_WEIGHT_SECTION");
  const std::optional<std::string_view> coordinates = file.find("NODE_COORD_SECTION");
  NodePositions drawn;
  const DistanceType* type = nullptr;
  if (measure == "EXPLICIT" || (measure.empty() && weights)) {
    if (!weights) {
      source.fail("EDGE_WEIGHT_SECTION is missing");
    }
    const StreamLayout& layout =
        weight_layout(source, file.word("EDGE_WEIGHT_FORMAT"), *weights, size);
    instance = read_number_stream(source, *weights, size, layout);
    if (source.options.unrounded) {
      source.notice("the costs are EXPLICIT, so --rounding has no effect");
    }
    if (coordinates && !coordinates->empty()) {
      const int axes = file.word("NODE_COORD_TYPE") == "THREED_COORDS" ? 3 : 2;
      drawn = read_positions(source, *coordinates, size, axes);
    }
  } else {
    if (measure.empty()) {
      source.fail("EDGE_WEIGHT_TYPE is missing; for points in the plane it is EUC_2D");
    }
    type = &distance_type(source, measure);
    if (!coordinates || weights) {
      source.fail(
          fmt::format("EDGE_WEIGHT_TYPE {} calls for a NODE_COORD_SECTION and no "
                      "EDGE_WEIGHT_SECTION; a matrix is EXPLICIT",
                      measure));
    }
    drawn = read_positions(source, *coordinates, size, type->axes);
    instance = measure_positions(source, file, *type, drawn.positions);
  }
  if (const auto display = file.find("DISPLAY_DATA_SECTION"); display && !display->empty()) {
    drawn.positions = read_positions(source, *display, size, 2).positions;
    type = nullptr;
  }
  for (const Position& at : drawn.positions) {
    instance.coordinates.push_back(type != nullptr ? drawn_point(*type, at) : Point{at[0], at[1]});
  }
  return drawn.first_number;
}

Node read_depot(const Source& source, const TsplibFile& file, int size, int first_number) {
  std::string_view words = file.find("DEPOT_SECTION").value_or(file.find("DEPOT").value_or(""));
  const std::string_view word = text::take_word(words);
  if (word.empty() || word == "-1") {
    return 0;
  }
  const std::int64_t depot = parse_whole(word).value_or(-1) - first_number;
  if (depot < 0 || depot >= size) {
    source.fail_at(word, fmt::format("the depot {} is not a node", text::excerpt(word)));
  }
  if (!text::is_one_of(text::take_word(words), {"", "-1"})) {
    source.notice("ignoring every depot but the first; --from and --to can name several");
  }
  return static_cast<Node>(depot);
}

/// Whether the file's distance function has a use for this keyword.
bool shapes_distances(const Source& source, const TsplibFile& file, std::string_view keyword) {
  if (!text::is_one_of(keyword, {"SCALE", "GRID_SIZE"}) || file.find("EDGE_WEIGHT_SECTION")) {
    return false;
  }
  const DistanceType& type = distance_type(source, file.word("EDGE_WEIGHT_TYPE"));
  return keyword == "SCALE" ? type.takes_scale() : type.space == DistanceType::Space::kTorus;
}

std::vector<std::string> ignored_keywords(const Source& source, const TsplibFile& file,
                                          bool has_fleet) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kMeanings = {{
      {"CAPACITY", "capacities"},
      {"DEMAND", "demands"},
      {"TIME_WINDOW", "time windows"},
      {"SERVICE_TIME", "service times"},
      {"FIXED_EDGES", "fixed edges"},
      {"EDGE_DATA", "the list of edges"},
      {"DISTANCE", "the limit on a route's length"},
      {"PICKUP", "pickups and deliveries"},
      {"VEHICLES_MAX", "each vehicle's own limit"},
      {"VEHICLES", "the size of the fleet, which -k can set"},
  }};
  std::vector<std::string> ignored;
  for (const TsplibFile::Entry& entry : file.entries()) {
    const std::string& keyword = entry.keyword;
    if (text::is_one_of(keyword, {"NAME", "TYPE", "COMMENT", "DIMENSION", "EDGE_WEIGHT_TYPE",
                                  "EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_SECTION", "NODE_COORD_TYPE",
                                  "NODE_COORD_SECTION", "DISPLAY_DATA_TYPE", "DISPLAY_DATA_SECTION",
                                  "DEPOT", "DEPOT_SECTION"}) ||
        shapes_distances(source, file, keyword) ||
        (source.is_routing() && is_limit_keyword(keyword)) ||
        (has_fleet && text::is_one_of(keyword, {"VEHICLES", "SALESMEN"}))) {
      continue;
    }
    ignored.push_back(keyword);
    for (const auto& [start, meaning] : kMeanings) {
      if (keyword.starts_with(start)) {
        ignored.back() = fmt::format("{} ({})", meaning, keyword);
        break;
      }
    }
  }
  return ignored;
}

/// Without a stated number, a fleet whose routes are limited is as small as it can be.
void read_fleet(const Source& source, const TsplibFile& file, Problem& problem) {
  const std::optional<int> vehicles = file.count("VEHICLES", kMaxPaths);
  const std::optional<int> salesmen = file.count("SALESMEN", kMaxPaths);
  if (vehicles && salesmen && vehicles != salesmen) {
    source.fail("VEHICLES and SALESMEN differ");
  }
  problem.k = salesmen.value_or(vehicles.value_or(1));
  problem.fewest = !vehicles && !salesmen && problem.limits.any();
  if (problem.fewest) {
    source.notice(
        "the routes are limited and VEHICLES is absent, so k is 'fewest' unless -k is given");
  }
}

}  // namespace

Instance read_tsplib(const Source& source) {
  const TsplibFile file(source);
  const std::string type = file.find("TOUR_SECTION") ? "TOUR" : file.word("TYPE");
  require_routing_type(source, type);
  const std::optional<int> size = file.count("DIMENSION", kMaxNodes);
  if (!size) {
    source.fail("DIMENSION is missing");
  }
  Instance instance;
  const int first_number = read_tsplib_costs(source, file, *size, instance);
  if (first_number == 0) {
    source.notice("the nodes are numbered from 0, as in the file");
  }
  for (Node node = 0; node < *size; ++node) {
    instance.nodes[node] = std::to_string(node + first_number);
  }
  instance.name = file.find("NAME").value_or(instance.name);
  const Node depot = read_depot(source, file, *size, first_number);
  instance.problem = Problem::between(depot, depot);
  if (text::is_one_of(type, {"OVRP", "OVRPTW", "AOVRP", "COVRP"})) {
    instance.problem.to.clear();
    source.notice(fmt::format("the routes of TYPE {} are open, and end at their last stop", type));
  }
  if (source.is_routing()) {
    const std::optional<int> scale =
        shapes_distances(source, file, "SCALE") ? file.count("SCALE", kLargestScale) : std::nullopt;
    read_vrplib_limits(source, file, first_number, scale.value_or(1), instance);
  }
  // A VRP's fleet is there for its capacities, which are ignored, unless its routes are limited.
  const bool has_fleet = is_salesman_type(type) || instance.problem.limits.any();
  if (has_fleet) {
    read_fleet(source, file, instance.problem);
  }
  source.form = "TSPLIB";
  source.notice_single_table();
  source.notice_ignored(ignored_keywords(source, file, has_fleet));
  return instance;
}

void write_tsplib(std::ostream& out, const Instance& instance, std::string_view type) {
  const Problem problem = tsplib_problem(instance.problem);
  out << fmt::format("NAME: {}\nTYPE: {}\nDIMENSION: {}\n", text::printable(instance.name), type,
                     instance.costs.size());
  write_vrplib_fleet(out, problem, instance.decimals);
  out << "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
      << (instance.coordinates.empty() ? "" : "DISPLAY_DATA_TYPE: TWOD_DISPLAY\n")
      << "EDGE_WEIGHT_SECTION\n";
  for (Node from = 0; from < instance.costs.size(); ++from) {
    out << cost_row(instance, from, ' ', "") << '\n';
  }
  out << (instance.coordinates.empty() ? "" : "DISPLAY_DATA_SECTION\n");
  int number = 0;
  for (const Point& point : instance.coordinates) {
    out << fmt::format("{} {} {}\n", ++number, point.x, point.y);
  }
  write_vrplib_service(out, problem, instance.decimals);
  if (problem.from[0] != 0) {
    out << fmt::format("DEPOT_SECTION\n{}\n-1\n", problem.from[0] + 1);
  }
  out << "EOF\n";
}

}  // namespace katspp::io
