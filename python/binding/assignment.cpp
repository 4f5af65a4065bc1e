// linear_sum_assignment. On small matrices the time of a call is mostly spent here, so the usual
// arguments are read in place.
//
// pybind11 before 2.12 misreads the size of a dtype under NumPy 2, so nothing here asks for one.
#include <pybind11/numpy.h>

#include <algorithm>
#include <limits>

#include "katspp/linear_assignment.hpp"
#include "python/binding/call.hpp"
#include "python/binding/keywords.hpp"

namespace katspp::python {
namespace {

/// Even the slowest matcher is done with such a matrix in a fraction of a second, and for a larger
/// one the start of a thread is a small part of the quickest one's time.
constexpr int kLongestSideAtOnce = 300;

template <typename Element>
using Vector = py::array_t<Element, py::array::c_style>;

template <typename Element>
Vector<Element> new_vector(std::size_t size, const Element* elements = nullptr) {
  return Vector<Element>({size}, {sizeof(Element)}, elements);
}

template <typename Element>
std::span<const Element> span_of(const Vector<Element>& vector) {
  return {vector.data(), static_cast<std::size_t>(vector.size())};
}

py::tuple assignment_tuple(const LinearAssignment& found, bool with_duals) {
  const std::size_t count = std::min(found.row_duals.size(), found.column_duals.size());
  Vector<py::ssize_t> rows = new_vector<py::ssize_t>(count);
  Vector<py::ssize_t> columns = new_vector<py::ssize_t>(count);
  py::ssize_t* next_row = rows.mutable_data();
  py::ssize_t* next_column = columns.mutable_data();
  for (py::ssize_t row = 0; row < std::ssize(found.columns); ++row) {
    if (found.columns[row] != kNoColumn) {
      *next_row++ = row;
      *next_column++ = found.columns[row];
    }
  }
  if (!with_duals) {
    return py::make_tuple(std::move(rows), std::move(columns));
  }
  return py::make_tuple(std::move(rows), std::move(columns),
                        new_vector(found.row_duals.size(), found.row_duals.data()),
                        new_vector(found.column_duals.size(), found.column_duals.data()));
}

AssignOptions assign_options(bool maximize, py::handle matcher, py::handle threads) {
  return {.maximize = maximize,
          .matcher = &built_in_catalog().matcher(value_of<std::string>("matcher", matcher)),
          .threads = threads_of(threads)};
}

int side_of(py::ssize_t length) {
  if (length > std::numeric_limits<int>::max()) {
    throw py::value_error(fmt::format("a side of {} entries is too long", length));
  }
  return static_cast<int>(length);
}

/// Nothing unless the library can read the object as it is, as a matrix of `Entry`.
template <typename Entry>
std::optional<DenseCosts> dense_costs(py::handle object) {
  if (!py::isinstance<py::array_t<Entry>>(object)) {
    return std::nullopt;
  }
  const auto array = py::reinterpret_borrow<py::array>(object);
  if (array.ndim() != 2 || (array.flags() & (py::array::c_style | py::array::f_style)) == 0 ||
      reinterpret_cast<std::uintptr_t>(array.data()) % alignof(Entry) != 0) {
    return std::nullopt;
  }
  return DenseCosts{.rows = side_of(array.shape(0)),
                    .columns = side_of(array.shape(1)),
                    .entries = static_cast<const Entry*>(array.data()),
                    .by_columns = (array.flags() & py::array::c_style) == 0};
}

/// `owner` keeps the costs' memory alive.
template <typename Costs>
LinearAssignment assign_until_signal(const Costs& costs, const AssignOptions& options,
                                     py::handle owner) {
  return result_of([costs, options, kept = py::reinterpret_borrow<py::object>(owner)](Call& call) {
    AssignOptions stoppable = options;
    stoppable.stop = &call.stop;
    return assign(costs, stoppable);
  });
}

py::object assign_dense(py::handle array, bool maximize, py::handle matcher, py::handle threads,
                        bool with_duals) {
  // pybind11 could deadlock if two threads had it import NumPy, so only an array may get that far.
  if (PyObject_CheckBuffer(array.ptr()) == 0) {
    return py::none();
  }
  std::optional<DenseCosts> costs = dense_costs<double>(array);
  for (const auto other_type :
       {dense_costs<std::int64_t>, dense_costs<float>, dense_costs<std::int32_t>}) {
    costs = costs ? costs : other_type(array);
  }
  if (!costs) {
    return py::none();
  }
  const AssignOptions options = assign_options(maximize, matcher, threads);
  // Some matchers pad a rectangle to a square, so the longer side counts.
  if (std::max(costs->rows, costs->columns) > kLongestSideAtOnce) {
    return assignment_tuple(assign_until_signal(*costs, options, array), with_duals);
  }
  LinearAssignment found;
  const auto work = [&] { found = assign(*costs, options); };
  call_at_once(std::cref(work));
  return assignment_tuple(found, with_duals);
}

py::tuple assign_sparse(std::pair<py::ssize_t, py::ssize_t> shape,
                        const Vector<std::int64_t>& row_starts, const Vector<std::int32_t>& columns,
                        const Vector<double>& entries, bool maximize, py::handle matcher,
                        py::handle threads, bool with_duals) {
  const SparseCosts costs{side_of(shape.first), side_of(shape.second), span_of(row_starts),
                          span_of(columns), span_of(entries)};
  return assignment_tuple(assign_until_signal(costs, assign_options(maximize, matcher, threads),
                                              py::make_tuple(row_starts, columns, entries)),
                          with_duals);
}

}  // namespace

void bind_assignment(py::module_& module) {
  module.def("assign_dense", assign_dense);
  module.def("assign_sparse", assign_sparse);
}

}  // namespace katspp::python
