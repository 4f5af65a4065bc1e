// Making instances, changing them, and looking into them.
#include "katspp/array.hpp"
#include "katspp/error.hpp"
#include "katspp/generate.hpp"
#include "python/binding/buffer.hpp"
#include "python/binding/call.hpp"
#include "python/binding/keywords.hpp"

namespace katspp::python {
namespace {

template <typename Make>
SharedInstance instance_from(Make make) {
  return std::make_shared<Instance>(result_of(std::move(make)));
}

ReadOptions read_options(const py::dict& keywords) {
  return {.table = keyword<std::string>(keywords, "table").value_or(""),
          .unrounded = choice(keywords, "rounding", is_unrounded).value_or(false),
          .missing = keyword<std::string>(keywords, "missing").value_or(""),
          .symmetric = keyword<bool>(keywords, "symmetric").value_or(false),
          .labels = choice(keywords, "labels", labels_named)};
}

ReadOptions with_notices(ReadOptions options, Call& call) {
  options.notice = call.notice_sink();
  return options;
}

SharedInstance instance_in_file(const std::string& path, const py::dict& keywords) {
  return instance_from([path, options = read_options(keywords)](Call& call) {
    return read_instance(path, with_notices(options, call));
  });
}

SharedInstance instance_in_array(py::handle array, const std::string& type,
                                 std::pair<std::size_t, std::size_t> shape,
                                 const std::optional<std::vector<std::string>>& names,
                                 const py::dict& keywords) {
  const auto buffer = std::make_shared<Buffer>(array, PyBUF_ANY_CONTIGUOUS);
  const bool by_columns = PyBuffer_IsContiguous(&buffer->view(), 'C') == 0;
  return instance_from([=, options = read_options(keywords)](Call& call) {
    Instance instance = read_array(
        {shape.first, shape.second, type, buffer->elements<const std::byte>(), by_columns}, "costs",
        with_notices(options, call));
    instance.nodes = names.value_or(instance.nodes);
    return instance;
  });
}

SharedInstance generated_instance(py::handle family, const Parameters& parameters,
                                  py::handle seed) {
  return instance_from([name = value_of<std::string>("family", family), parameters,
                        number = value_of<std::uint64_t>("seed", seed)](Call& /*call*/) {
    return generate_instance(name, parameters, number);
  });
}

SharedInstance posed(const SharedInstance& instance, const py::dict& keywords) {
  const ProblemOptions options{
      .k = keyword<int>(keywords, "k"),
      .fewest = keyword<bool>(keywords, "fewest").value_or(false),
      .from = keyword<std::vector<Node>>(keywords, "from_"),
      .to = keyword<std::vector<Node>>(keywords, "to"),
      .pairs = keyword<std::vector<std::pair<Node, Node>>>(keywords, "pairs"),
      .objective = choice(keywords, "objective", objective_named),
      .min_stops = keyword<int>(keywords, "min_stops"),
      .max_stops = keyword<int>(keywords, "max_stops"),
      .max_length = keyword<std::string>(keywords, "max_length"),
      .max_travel = keyword<std::string>(keywords, "max_travel"),
      .service = keyword<std::vector<std::string>>(keywords, "service")
                     .value_or(std::vector<std::string>())};
  return instance_from([instance, options](Call& call) {
    Instance changed = *instance;
    pose_problem(options, changed, call.notice_sink());
    return changed;
  });
}

SharedInstance under_policy(const SharedInstance& instance, py::handle metric, py::handle threads) {
  const MetricPolicy policy = metric_policy_named(value_of<std::string>("metric", metric));
  const int thread_count = threads_of(threads);
  if (policy == MetricPolicy::kKeep) {
    return instance;
  }
  return instance_from([=](Call& call) {
    Instance changed = *instance;
    impose_metric(policy, changed, thread_count, &call.stop);
    return changed;
  });
}

void write_to_file(const SharedInstance& instance, const std::string& path) {
  try {
    call_until_signal([=](Call& call) { write_instance(path, *instance, call.notice_sink()); });
  } catch (const Unfinished& error) {
    PyErr_SetObject(PyExc_OSError, string_of(error.what()).ptr());
    throw py::error_already_set();
  }
}

void fill_costs(const SharedInstance& instance, py::handle array) {
  call_until_signal([instance, buffer = std::make_shared<Buffer>(array, PyBUF_WRITABLE)](
                        Call& /*call*/) { write_array(*instance, buffer->elements<double>()); });
}

py::list node_names(const Instance& instance) {
  py::list names;
  for (const std::string& name : instance.nodes) {
    names.append(string_of(name));
  }
  return names;
}

py::object known_optimum(const Instance& instance) {
  const std::optional<Cost> optimum = instance.known.optimum;
  return optimum ? number_of(*optimum, instance.decimals) : py::none();
}

std::vector<std::pair<double, double>> coordinates_of(const Instance& instance) {
  std::vector<std::pair<double, double>> points;
  points.reserve(instance.coordinates.size());
  for (const Point& point : instance.coordinates) {
    points.emplace_back(point.x, point.y);
  }
  return points;
}

}  // namespace

void bind_instances(py::module_& module) {
  py::class_<Instance, SharedInstance>(module, "Instance")
      .def("name", [](const Instance& instance) { return string_of(instance.name); })
      .def("node_names", node_names)
      .def("optimum", known_optimum)
      .def("coordinates", coordinates_of)
      .def("fill_costs", fill_costs)
      .def("posed", posed)
      .def("under_policy", under_policy)
      .def("write", write_to_file);
  module.def("read_file", instance_in_file);
  module.def("read_array", instance_in_array);
  module.def("generate", generated_instance);
}

}  // namespace katspp::python
