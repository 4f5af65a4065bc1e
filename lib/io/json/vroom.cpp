// VROOM's input with a custom matrix: vehicles give the pairs, and jobs the nodes to visit.
//
// Nodes are named by their index in the matrix, and those that nothing refers to are left out.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lib/base/text/utf8.hpp"
#include "lib/io/json/json_matrix.hpp"
#include "lib/io/json/json_readers.hpp"
#include "lib/io/json/json_tables.hpp"
#include "lib/io/matrix/matrix_builder.hpp"

namespace katspp::io {
namespace {

/// What a request asks for, by index in its matrix.
class VroomRequest {
 public:
  explicit VroomRequest(int matrix_size) : matrix_size_(matrix_size) {}

  void add_vehicle(const JsonObject& vehicle) {
    starts.push_back(index_at(vehicle, "start_index", "start"));
    ends.push_back(index_at(vehicle, "end_index", "end"));
    if (starts.back() == kAnyNode && ends.back() == kAnyNode) {
      vehicle.whole().fail("a vehicle needs a 'start_index' or an 'end_index'");
    }
    note_constraints(vehicle, "vehicles");
  }

  void add_job(const JsonObject& job) {
    if (index_at(job, "location_index", "location") == kAnyNode) {
      job.whole().fail("a job needs a 'location_index'");
    }
    note_constraints(job, "jobs");
  }

  std::vector<int> starts;
  std::vector<int> ends;
  std::set<int> used;
  std::set<std::string> ignored;

 private:
  int index_at(const JsonObject& object, std::string_view key, std::string_view place_key) {
    const std::optional<JsonValue> value = object.find(key);
    if (!value) {
      if (object.find(place_key)) {
        object.whole().fail(fmt::format("'{}' needs '{}', its row in the matrix", place_key, key));
      }
      return kAnyNode;
    }
    return *used.insert(value->integer(fmt::format("'{}'", key), 0, matrix_size_ - 1)).first;
  }

  void note_constraints(const JsonObject& object, std::string_view owners) {
    for (const JsonObject::Member& member : object.members()) {
      if (!text::is_one_of(member.key, {"id", "description", "profile", "start", "start_index",
                                        "end", "end_index", "location", "location_index"})) {
        ignored.insert(fmt::format("the {}' {}", owners, text::excerpt(member.key)));
      }
    }
  }

  int matrix_size_;
};

std::vector<JsonValue> items_or_none(const JsonObject& document, std::string_view key) {
  const std::optional<JsonValue> list = document.find(key);
  return list ? list->items(fmt::format("'{}'", key)) : std::vector<JsonValue>();
}

JsonValue vroom_matrix(const JsonObject& document, const std::vector<JsonValue>& vehicles) {
  const Source& source = document.whole().source();
  const std::optional<JsonValue> matrices = document.find("matrices");
  if (!matrices && !document.find("matrix")) {
    source.fail("this VROOM input has no 'matrices', and costs cannot come from coordinates alone");
  }
  if (!matrices || source.options.table.find('.') != std::string::npos) {
    return choose_table(document).rows;
  }
  std::set<std::string> profiles;
  for (const JsonValue& vehicle : vehicles) {
    const std::optional<JsonValue> profile = vehicle.object("a vehicle").find("profile");
    profiles.insert(profile ? profile->string("'profile'") : "car");
  }
  if (profiles.size() > 1) {
    source.fail(
        "the vehicles have different profiles, but must share one matrix; choose it with "
        "--table PROFILE.durations");
  }
  const JsonObject tables =
      matrices->object("'matrices'").at(*profiles.begin()).object("a profile");
  const JsonTable table = choose_table(tables);
  if (table.path != "costs" && tables.find("costs") && source.options.table.empty()) {
    source.notice("the costs are 'durations'; --table costs takes those that VROOM would minimise");
  }
  return table.rows;
}

/// Where only some vehicles have a free end, a further node stands for it: one that is left, or
/// reached, at no cost.
Node add_free_end(Instance& instance, bool is_start) {
  const Node added = instance.costs.size();
  CostMatrix costs(added + 1);
  for (Node from = 0; from < added; ++from) {
    for (Node to = 0; to < added; ++to) {
      costs.set(from, to, instance.costs(from, to));
    }
    costs.set(is_start ? from : added, is_start ? added : from, kMissing);
  }
  instance.costs = std::move(costs);
  instance.nodes.emplace_back(is_start ? "(free start)" : "(free end)");
  return added;
}

/// As in Problem: none, one, or one for each vehicle.
std::vector<Node> vroom_ends(const std::vector<int>& indices, const std::vector<int>& kept,
                             bool is_start, Instance& instance) {
  const auto free = static_cast<std::size_t>(std::count(indices.begin(), indices.end(), kAnyNode));
  if (free == indices.size()) {
    return {};
  }
  const Node anywhere = free > 0 ? add_free_end(instance, is_start) : kAnyNode;
  std::vector<Node> ends;
  for (const int index : indices) {
    const auto node = std::lower_bound(kept.begin(), kept.end(), index) - kept.begin();
    ends.push_back(index == kAnyNode ? anywhere : static_cast<Node>(node));
  }
  if (std::equal(ends.begin() + 1, ends.end(), ends.begin())) {
    ends.resize(1);
  }
  return ends;
}

}  // namespace

Instance read_vroom(const JsonObject& document) {
  const Source& source = document.whole().source();
  const std::vector<JsonValue> vehicles = items_or_none(document, "vehicles");
  if (vehicles.empty() || vehicles.size() > kMaxPaths) {
    source.fail(fmt::format("there are {} vehicles, but there must be from 1 to {}",
                            vehicles.size(), kMaxPaths));
  }
  const JsonValue matrix = vroom_matrix(document, vehicles);
  VroomRequest request(checked_node_count(source, matrix.items("the matrix").size()));
  for (const JsonValue& vehicle : vehicles) {
    request.add_vehicle(vehicle.object("a vehicle"));
  }
  if (!document.find("jobs") && !document.find("shipments")) {
    source.fail("this VROOM input has neither 'jobs' nor 'shipments'");
  }
  for (const JsonValue& job : items_or_none(document, "jobs")) {
    request.add_job(job.object("a job"));
  }
  for (const JsonValue& shipment : items_or_none(document, "shipments")) {
    for (const char* stop : {"pickup", "delivery"}) {
      request.add_job(shipment.object("a shipment").at(stop).object(stop));
    }
    request.ignored.insert("the shipments' pairing of pickup and delivery");
  }
  const std::vector<int> kept(request.used.begin(), request.used.end());
  Instance instance = read_json_matrix(matrix, {.kept = kept});
  std::transform(kept.begin(), kept.end(), instance.nodes.begin(),
                 [](int index) { return std::to_string(index); });
  notice_missing_arcs(source, instance.costs);
  Problem& problem = instance.problem;
  problem.k = static_cast<int>(vehicles.size());
  problem.from = vroom_ends(request.starts, kept, true, instance);
  problem.to = vroom_ends(request.ends, kept, false, instance);
  problem.paired = problem.from.size() > 1 && problem.to.size() > 1;
  source.notice_ignored({request.ignored.begin(), request.ignored.end()});
  if (problem.k > 1 && problem.from != problem.to && !problem.from.empty() && !problem.to.empty()) {
    source.notice("a vehicle without jobs still drives from its start to its end, unlike in VROOM");
  }
  return instance;
}

}  // namespace katspp::io
