// A run's records as flat dictionaries.
#include "katspp/record_table.hpp"
#include "python/binding/call.hpp"

namespace katspp::python {
namespace {

struct CellObject {
  py::object operator()(std::monostate /*absent*/) const { return py::none(); }
  py::object operator()(const std::string& value) const { return string_of(value); }
  py::object operator()(DecimalCost cost) const { return number_of(cost.units, cost.decimals); }
  py::object operator()(auto number) const { return py::cast(number); }
};

py::list records_in(const std::string& folder) {
  std::vector<py::str> columns;
  for (const RecordCell& cell : cells_of({})) {
    columns.push_back(string_of(cell.column));
  }
  py::list rows;
  for (const Record& record : result_of([=](Call& /*call*/) { return read_records(folder); })) {
    if (PyErr_CheckSignals() != 0) {
      throw py::error_already_set();
    }
    py::dict row;
    auto column = columns.begin();
    for (const RecordCell& cell : cells_of(record)) {
      row[*column++] = std::visit(CellObject(), cell.value);
    }
    rows.append(row);
  }
  return rows;
}

}  // namespace

void bind_records(py::module_& module) {
  module.def("read_records", records_in);
}

}  // namespace katspp::python
