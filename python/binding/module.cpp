// The module itself, and how errors and plain values reach Python.
#include <pybind11/stl.h>

#include "katspp/error.hpp"
#include "katspp/generate.hpp"
#include "python/binding/binding.hpp"

namespace katspp::python {
namespace {

void set_error(py::handle type, const Error& error) {
  PyErr_SetObject(type.ptr(), string_of(error.what()).ptr());
}

py::object own_error(const char* name) {
  return py::module_::import("katspp._errors").attr(name);
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    set_error(PyExc_ValueError, error);
  } catch (const Infeasible& error) {
    set_error(own_error("InfeasibleError"), error);
  } catch (const NoSolutionFound& error) {
    set_error(own_error("NoSolutionError"), error);
  } catch (const Error& error) {
    set_error(PyExc_RuntimeError, error);
  }
}

py::tuple names_in(const auto& entries) {
  py::list names;
  for (const auto& entry : entries) {
    names.append(entry.name);
  }
  return names;
}

}  // namespace

const Catalog& built_in_catalog() {
  // It is never destroyed, since a call that was left behind may use it until the process ends.
  static const auto* const catalog = new Catalog();
  return *catalog;
}

py::object number_of(Cost units, int decimals) {
  if (decimals == 0) {
    return py::int_(units);
  }
  return py::float_(py::str(format_cost(units, decimals)));
}

py::str string_of(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) {
    throw py::error_already_set();
  }
  return py::reinterpret_steal<py::str>(decoded);
}

}  // namespace katspp::python

PYBIND11_MODULE(_core, module) {
  namespace python = katspp::python;
  pybind11::register_local_exception_translator(python::translate_error);
  module.attr("VERSION") = KATSPP_VERSION;
  module.attr("SOLVERS") = python::names_in(python::built_in_catalog().solvers());
  module.attr("MATCHERS") = python::names_in(python::built_in_catalog().matchers());
  module.attr("FAMILIES") = pybind11::tuple(pybind11::cast(katspp::family_names()));
  python::bind_assignment(module);
  python::bind_instances(module);
  python::bind_records(module);
  python::bind_solving(module);
}
