// solve and check. Nodes are positions here, and the Python code gives them their labels.
#include <cmath>

#include "katspp/validate.hpp"
#include "python/binding/call.hpp"
#include "python/binding/keywords.hpp"

namespace katspp::python {
namespace {

using pybind11::literals::operator""_a;

SolveRequest solve_request(const py::dict& keywords) {
  SolveRequest request{
      .solver = keyword<std::string>(keywords, "solver").value_or("auto"),
      .metric = choice(keywords, "metric", metric_policy_named).value_or(MetricPolicy::kKeep),
      .lp_bound = choice(keywords, "bound", is_lp_bound).value_or(false)};
  SolverOptions& options = request.options;
  options.b = keyword<int>(keywords, "b");
  options.matcher =
      &built_in_catalog().matcher(keyword<std::string>(keywords, "matcher").value_or("auto"));
  options.oracle = choice(keywords, "oracle", oracle_named).value_or(options.oracle);
  options.free_end = keyword<bool>(keywords, "free_end").value_or(false);
  options.pieces = keyword<int>(keywords, "pieces");
  options.time_limit = keyword<double>(keywords, "time_limit");
  options.seed = keyword<std::uint64_t>(keywords, "seed").value_or(options.seed);
  options.threads = keyword<int>(keywords, "threads").value_or(options.threads);
  options.start = keyword<std::vector<Path>>(keywords, "start").value_or(options.start);
  validate_options(options);
  return request;
}

py::object lp_value(const Solution& solution, int decimals) {
  return solution.lp ? py::cast(*solution.lp / std::pow(10.0, decimals)) : py::none();
}

py::dict solved(const SharedInstance& instance, const py::dict& keywords) {
  const Solution solution = result_of([instance, request = solve_request(keywords)](Call& call) {
    SolveRequest watched = request;
    watched.options.stop = watched.cancel = &call.stop;
    watched.notice = call.notice_sink();
    return solve(*instance, watched, built_in_catalog());
  });
  const int decimals = instance->decimals;
  py::list path_costs;
  for (const Cost cost : solution.path_costs) {
    path_costs.append(number_of(cost, decimals));
  }
  return py::dict("positions"_a = solution.paths, "path_costs"_a = path_costs,
                  "cost"_a = number_of(solution.cost, decimals),
                  "lower_bound"_a = number_of(solution.lower_bound, decimals),
                  "optimal"_a = solution.optimal, "guarantee"_a = solution.guarantee,
                  "solver"_a = solution.solver, "lp"_a = lp_value(solution, decimals),
                  "least_k"_a = solution.least_k, "walks"_a = solution.walks,
                  "cut_short"_a = solution.cut_short,
                  "seconds"_a = solution.seconds.metric.value_or(0) + solution.seconds.solve);
}

py::tuple paths_in_file(const SharedInstance& instance, const std::string& path) {
  const Solution stated = result_of([=](Call& /*call*/) { return read_solution(path, *instance); });
  const bool states_more = stated.cost != 0 || !stated.path_costs.empty() ||
                           stated.lower_bound != 0 || stated.optimal || stated.guarantee;
  return py::make_tuple(stated.paths, states_more);
}

py::tuple validated(const SharedInstance& instance, const std::vector<Path>& paths,
                    py::handle extra_paths) {
  const int extra = value_of<int>("extra_paths", extra_paths);
  if (extra < 0) {
    throw py::value_error("extra_paths must not be negative");
  }
  const Validation validation =
      result_of([=](Call& /*call*/) { return validate_paths(*instance, paths, extra); });
  py::list faults;
  for (const std::string& fault : validation.faults) {
    faults.append(string_of(fault));
  }
  return py::make_tuple(
      validation.cost ? number_of(*validation.cost, instance->decimals) : py::none(), faults);
}

}  // namespace

void bind_solving(py::module_& module) {
  module.def("solve", solved);
  module.def("read_paths", paths_in_file);
  module.def("check", validated);
}

}  // namespace katspp::python
