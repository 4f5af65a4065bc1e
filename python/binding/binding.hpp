// The parts of the extension module katspp._core. Its Python interface is in katspp/_core.pyi.
#pragma once

#include <pybind11/pybind11.h>

#include <memory>
#include <string_view>

#include "katspp/catalog.hpp"
#include "katspp/instance.hpp"

namespace katspp::python {

namespace py = pybind11;

/// Python never changes an instance, so calls that run without the GIL can share one.
using SharedInstance = std::shared_ptr<Instance>;

const Catalog& built_in_catalog();

/// An int if `decimals` is 0, and otherwise the float nearest to units / 10^decimals.
py::object number_of(Cost units, int decimals);
/// Bytes that are not UTF-8 are replaced.
py::str string_of(std::string_view text);

void bind_assignment(py::module_& module);
void bind_instances(py::module_& module);
void bind_records(py::module_& module);
void bind_solving(py::module_& module);

}  // namespace katspp::python
