// Responses of OSRM, Mapbox, OpenRouteService and Valhalla, and any other JSON with a matrix.
#include "lib/io/json/json_tables.hpp"

#include <fmt/core.h>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/json/json_matrix.hpp"
#include "lib/io/json/json_readers.hpp"
#include "lib/io/matrix/matrix_builder.hpp"

namespace katspp::io {
namespace {

/// Arrays of arrays that these services use for something other than costs.
bool is_list_of_places(std::string_view key) {
  return text::is_one_of(key, {"sources", "targets", "destinations", "locations", "coordinates",
                               "fallback_speed_cells", "shapes"});
}

void collect_tables(const JsonObject& object, const std::string& prefix, int depth_left,
                    std::vector<JsonTable>& tables) {
  for (const JsonObject::Member& member : object.members()) {
    if (member.value.is_table() && !is_list_of_places(member.key)) {
      tables.push_back({prefix + member.key, member.value});
    } else if (member.value.is_object() && depth_left > 0) {
      collect_tables(member.value.object(member.key), prefix + member.key + ".", depth_left - 1,
                     tables);
    }
  }
}

void refuse_error_response(const JsonObject& document) {
  if (document.find("durations") || document.find("distances")) {
    return;
  }
  const std::optional<JsonValue> code = document.find("code");
  std::optional<JsonValue> error = document.find("error");
  if (!error && code && code->is_string() && code->string("'code'") != "Ok") {
    error = document.find("message").value_or(*code);
  }
  if (error && error->is_object()) {
    error = error->object("'error'").find("message");
  }
  if (error && error->is_string() && !error->string("the error").empty()) {
    error->fail("this is a routing service's error, not a matrix: " +
                text::printable(error->string("the error")));
  }
}

/// Longitude and latitude, as OSRM or as Valhalla writes them.
std::optional<Point> place_of(const JsonValue& value) {
  if (!value.is_object()) {
    return std::nullopt;
  }
  const JsonObject place = value.object("a place");
  if (const auto location = place.find("location"); location && location->is_array()) {
    if (const std::vector<JsonValue> axes = location->items("'location'"); axes.size() >= 2) {
      return Point{axes[0].real("a longitude"), axes[1].real("a latitude")};
    }
  }
  if (place.find("lon") && place.find("lat")) {
    return Point{place.at("lon").real("'lon'"), place.at("lat").real("'lat'")};
  }
  return std::nullopt;
}

/// Empty unless there is a list with a place for every node.
std::vector<Point> places_of(const JsonObject& document, std::string_view key, std::size_t size) {
  const std::optional<JsonValue> list = document.find(key);
  if (!list || !list->is_array()) {
    return {};
  }
  std::vector<Point> places;
  // Older versions of Valhalla wrap the list in another.
  for (const JsonValue& item : (list->is_table() ? list->items(key)[0] : *list).items(key)) {
    if (const std::optional<Point> place = place_of(item)) {
      places.push_back(*place);
    }
  }
  return places.size() == size ? places : std::vector<Point>();
}

/// A square table between two different lists of places is an assignment problem at most.
std::vector<Point> common_places(const JsonObject& document, const Instance& instance) {
  const std::size_t size = instance.nodes.size();
  const Source& source = document.whole().source();
  std::vector<Point> sources = places_of(document, "sources", size);
  const std::string_view key = document.find("targets") ? "targets" : "destinations";
  const std::vector<Point> targets = places_of(document, key, size);
  // The two lists may be snapped to the road separately. This is about ten metres.
  constexpr double kSamePlace = 1e-4;
  for (std::size_t i = 0; i < std::min(sources.size(), targets.size()); ++i) {
    if (!source.options.keep_diagonal &&
        std::abs(sources[i].x - targets[i].x) + std::abs(sources[i].y - targets[i].y) >
            kSamePlace) {
      source.fail(
          fmt::format("'sources' and '{}' differ at index {}, but routing needs the same "
                      "places in the same order",
                      key, i));
    }
  }
  return sources;
}

/// Valhalla's verbose form has an object for each cell.
std::optional<Instance> read_valhalla_cells(const JsonObject& document) {
  const std::optional<JsonValue> cells = document.find("sources_to_targets");
  if (!cells || !cells->is_array()) {
    return std::nullopt;
  }
  const std::string& table = cells->source().options.table;
  std::string_view key = table == "distances" ? std::string_view("distance") : table;
  key = text::is_one_of(key, {"", "durations"}) ? "time" : key;
  return read_json_matrix(*cells, {.cell_key = key});
}

}  // namespace

JsonTable choose_table(const JsonObject& document) {
  constexpr int kDeepestTable = 4;
  const Source& source = document.whole().source();
  std::vector<JsonTable> tables;
  collect_tables(document, "", kDeepestTable, tables);
  const std::string wanted = source.options.table.empty() ? "durations" : source.options.table;
  std::vector<JsonTable> exact;
  std::vector<JsonTable> nested;
  std::vector<std::string> paths;
  for (const JsonTable& table : tables) {
    if (table.path == wanted || table.path.ends_with("." + wanted)) {
      (table.path == wanted ? exact : nested).push_back(table);
    }
    paths.push_back(text::excerpt(table.path));
  }
  const std::vector<JsonTable>& matches = exact.empty() ? nested : exact;
  if (matches.size() == 1) {
    return matches[0];
  }
  if (tables.empty()) {
    source.fail("this JSON holds no matrix, which is an array of rows");
  }
  if (tables.size() == 1 && source.options.table.empty()) {
    if (tables[0].path != "matrix") {
      source.notice(fmt::format("there is no 'durations', so the costs are {}", paths[0]));
    }
    return tables[0];
  }
  source.fail(fmt::format("there is {} matrix {}; choose with --table from {}",
                          matches.empty() ? "no" : "more than one", text::excerpt(wanted),
                          text::listed(paths)));
}

Instance read_json_tables(const JsonObject& document) {
  refuse_error_response(document);
  std::optional<Instance> instance = read_valhalla_cells(document);
  if (!instance) {
    instance = read_json_matrix(choose_table(document).rows);
  }
  instance->coordinates = common_places(document, *instance);
  notice_missing_arcs(document.whole().source(), instance->costs);
  return std::move(*instance);
}

Instance read_json(const Source& source) {
  const JsonValue root = JsonValue::document(source);
  if (root.is_array()) {
    Instance instance = read_json_matrix(root);
    source.notice_single_table();
    notice_missing_arcs(source, instance.costs);
    return instance;
  }
  const JsonObject document = root.object("the document");
  const std::optional<JsonValue> format = document.find("format");
  if ((format && format->text().starts_with("\"katspp")) ||
      (document.find("costs") && (document.find("nodes") || document.find("problem")))) {
    source.notice_single_table();
    return read_instance_json(document);
  }
  const std::optional<JsonValue> vehicles = document.find("vehicles");
  return vehicles && vehicles->is_array() ? read_vroom(document) : read_json_tables(document);
}

}  // namespace katspp::io
