// VROOM's input with a custom matrix: vehicles give the pairs, and jobs the nodes to visit.
//
// Nodes are named by their index in the matrix, and those that nothing refers to are left out.
// As VROOM's API.md has it, `max_tasks` counts jobs, pickups and deliveries, `max_travel_time` is
// without service, and `setup` is spent on arriving from another place.
#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <map>
#include <set>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/json/json_matrix.hpp"
#include "lib/io/json/json_readers.hpp"
#include "lib/io/json/json_tables.hpp"
#include "lib/io/matrix/matrix_builder.hpp"
#include "lib/io/matrix/stated_amounts.hpp"

namespace katspp::io {
namespace {

struct VroomTask {
  int place = 0;
  std::int64_t service = 0;
  std::int64_t setup = 0;
};

/// What a request asks for, by index in its matrix.
class VroomRequest {
 public:
  /// Only limits in the unit of the matrix can hold, and none in an assignment.
  VroomRequest(const JsonTable& table, const Source& source)
      : matrix_size_(checked_node_count(source, table.rows.items("the matrix").size())),
        is_routing_(source.is_routing()),
        is_timed_(is_routing_ && (table.path.ends_with("durations") || table.path == "matrix")),
        is_measured_(is_routing_ && table.path.ends_with("distances")) {}

  void add_vehicles(const std::vector<JsonValue>& vehicles) {
    std::vector<JsonObject> fleet;
    for (const JsonValue& value : vehicles) {
      const JsonObject& vehicle = fleet.emplace_back(value.object("a vehicle"));
      starts.push_back(index_at(vehicle, "start_index", "start"));
      ends.push_back(index_at(vehicle, "end_index", "end"));
      if (starts.back() == kAnyNode && ends.back() == kAnyNode) {
        value.fail("a vehicle needs a 'start_index' or an 'end_index'");
      }
      note_constraints(vehicle, "vehicles");
    }
    max_tasks = common_limit(fleet, "max_tasks");
    max_travel = common_limit(fleet, is_timed_ ? "max_travel_time" : "max_distance");
  }

  void add_job(const JsonObject& job) {
    tasks.push_back({index_at(job, "location_index", "location"),
                     whole_at(job, "service").value_or(0), whole_at(job, "setup").value_or(0)});
    if (tasks.back().place == kAnyNode) {
      job.whole().fail("a job needs a 'location_index'");
    }
    note_constraints(job, "jobs");
  }

  /// One entry for each node, by rising place, where a vehicle's end comes first. Tasks at one
  /// place are one node, unless they are counted or take time.
  std::vector<VroomTask> nodes() {
    const bool splits = max_tasks || std::ranges::any_of(tasks, [](const VroomTask& task) {
                          return task.service + task.setup > 0;
                        });
    std::map<int, std::vector<VroomTask>> places;
    for (const std::vector<int>* indices : {&starts, &ends}) {
      for (const int place : *indices) {
        places[place] = {{place}};
      }
    }
    places.erase(kAnyNode);
    for (const VroomTask& task : tasks) {
      if (std::vector<VroomTask>& here = places[task.place]; splits || here.empty()) {
        here.push_back(task);
      } else {
        ++merged_tasks;
      }
    }
    std::vector<VroomTask> nodes;
    for (const auto& [place, here] : places) {
      for (VroomTask task : here) {
        if (here.size() > 1 && std::exchange(task.setup, 0) > 0) {
          ignored.insert("the 'setup' of jobs that share a place");
        }
        nodes.push_back(task);
      }
    }
    return nodes;
  }

  std::vector<int> starts;
  std::vector<int> ends;
  std::vector<VroomTask> tasks;
  std::optional<std::int64_t> max_tasks;
  std::optional<std::int64_t> max_travel;
  /// Those that nodes() gave no node of their own.
  int merged_tasks = 0;
  std::set<std::string> ignored;

 private:
  [[nodiscard]] bool heeds(std::string_view key) const {
    return (is_routing_ && key == "max_tasks") || (is_measured_ && key == "max_distance") ||
           (is_timed_ && text::is_one_of(key, {"max_travel_time", "service", "setup"}));
  }

  [[nodiscard]] int index_at(const JsonObject& object, std::string_view key,
                             std::string_view place_key) const {
    const std::optional<JsonValue> value = object.find(key);
    if (!value) {
      if (object.find(place_key)) {
        object.whole().fail(fmt::format("'{}' needs '{}', its row in the matrix", place_key, key));
      }
      return kAnyNode;
    }
    return value->integer(fmt::format("'{}'", key), 0, matrix_size_ - 1);
  }

  [[nodiscard]] std::optional<std::int64_t> whole_at(const JsonObject& object,
                                                     std::string_view key) const {
    const std::optional<JsonValue> value = heeds(key) ? object.find(key) : std::nullopt;
    const std::optional<std::int64_t> number = value ? parse_whole(value->text()) : std::nullopt;
    if (value && number.value_or(-1) < 0) {
      value->fail_type(text::excerpt(key), "a whole number that is not negative");
    }
    return number;
  }

  std::optional<std::int64_t> common_limit(const std::vector<JsonObject>& fleet,
                                           std::string_view key) {
    std::set<std::optional<std::int64_t>> limits;
    for (const JsonObject& vehicle : fleet) {
      limits.insert(whole_at(vehicle, key));
    }
    if (limits.size() > 1) {
      ignored.insert(fmt::format("the vehicles' '{}' (it is not the same for all)", key));
      return std::nullopt;
    }
    return *limits.begin();
  }

  void note_constraints(const JsonObject& object, std::string_view owners) {
    for (const JsonObject::Member& member : object.members()) {
      const bool is_of_jobs = text::is_one_of(member.key, {"service", "setup"});
      if (!(heeds(member.key) && is_of_jobs == (owners == "jobs")) &&
          !text::is_one_of(member.key, {"id", "description", "profile", "start", "start_index",
                                        "end", "end_index", "location", "location_index"})) {
        ignored.insert(fmt::format("the {}' {}", owners, text::excerpt(member.key)));
      }
    }
  }

  int matrix_size_;
  bool is_routing_;
  bool is_timed_;
  bool is_measured_;
};

std::vector<JsonValue> items_or_none(const JsonObject& document, std::string_view key) {
  const std::optional<JsonValue> list = document.find(key);
  return list ? list->items(fmt::format("'{}'", key)) : std::vector<JsonValue>();
}

JsonTable vroom_matrix(const JsonObject& document, const std::vector<JsonValue>& vehicles) {
  const Source& source = document.whole().source();
  const std::optional<JsonValue> matrices = document.find("matrices");
  if (!matrices && !document.find("matrix")) {
    source.fail("this VROOM input has no 'matrices', and costs cannot come from coordinates alone");
  }
  if (!matrices || source.options.table.find('.') != std::string::npos) {
    return choose_table(document);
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
  JsonTable table = choose_table(tables);
  if (table.path != "costs" && tables.find("costs") && source.options.table.empty()) {
    source.notice("the costs are 'durations'; --table costs takes those that VROOM would minimise");
  }
  return table;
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

/// The later nodes at one place are named as 3#2.
void name_vroom_nodes(const Source& source, const std::vector<int>& places, Instance& instance) {
  std::vector<std::string> further;
  for (std::size_t node = 0, copy = 1; node < places.size(); ++node) {
    copy = node > 0 && places[node] == places[node - 1] ? copy + 1 : 1;
    instance.nodes[node] = std::to_string(places[node]);
    if (copy > 1) {
      further.push_back(instance.nodes[node] += fmt::format("#{}", copy));
    }
  }
  if (!further.empty()) {
    source.notice(
        "jobs at the place of another job or of a vehicle's end are nodes of their own: " +
        text::listed(further));
  }
}

void set_vroom_limits(const Source& source, const VroomRequest& request,
                      const std::vector<VroomTask>& nodes, Instance& instance) {
  const auto amount = [](std::int64_t whole) { return Number{static_cast<std::uint64_t>(whole)}; };
  StatedAmounts amounts{.service = std::vector<Number>(instance.nodes.size())};
  std::ranges::transform(nodes, amounts.service.begin(),
                         [&](const VroomTask& task) { return amount(task.service + task.setup); });
  if (request.max_travel) {
    amounts.max_travel = amount(*request.max_travel);
  }
  if (request.max_tasks) {
    instance.problem.limits.max_stops =
        static_cast<int>(std::min<std::int64_t>(*request.max_tasks, INT_MAX));
  }
  adopt_amounts(source, amounts, instance);
  notice_service(source, instance.problem);
}

}  // namespace

Instance read_vroom(const JsonObject& document) {
  const Source& source = document.whole().source();
  const std::vector<JsonValue> vehicles = items_or_none(document, "vehicles");
  if (vehicles.empty() || vehicles.size() > kMaxPaths) {
    source.fail(fmt::format("there are {} vehicles, but there must be from 1 to {}",
                            vehicles.size(), kMaxPaths));
  }
  const JsonTable matrix = vroom_matrix(document, vehicles);
  VroomRequest request(matrix, source);
  request.add_vehicles(vehicles);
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
  const std::vector<VroomTask> nodes = request.nodes();
  std::vector<int> kept(nodes.size());
  std::ranges::transform(nodes, kept.begin(), &VroomTask::place);
  Instance instance = read_json_matrix(matrix.rows, {.kept = kept});
  name_vroom_nodes(source, kept, instance);
  if (request.merged_tasks > 0) {
    source.notice(fmt::format(
        "{} a place with another job or a vehicle's end, and each place counts once",
        request.merged_tasks == 1 ? "1 job shares"
                                  : fmt::format("{} jobs share", request.merged_tasks)));
  }
  notice_missing_arcs(source, instance.costs);
  Problem& problem = instance.problem;
  problem.k = static_cast<int>(vehicles.size());
  problem.from = vroom_ends(request.starts, kept, true, instance);
  problem.to = vroom_ends(request.ends, kept, false, instance);
  problem.paired = problem.from.size() > 1 && problem.to.size() > 1;
  set_vroom_limits(source, request, nodes, instance);
  source.notice_ignored({request.ignored.begin(), request.ignored.end()});
  if (problem.k > 1 && problem.from != problem.to && !problem.from.empty() && !problem.to.empty()) {
    source.notice("a vehicle without jobs still drives from its start to its end, unlike in VROOM");
  }
  return instance;
}

}  // namespace katspp::io
