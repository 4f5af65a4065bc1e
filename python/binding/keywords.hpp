// Keyword arguments as C++ values, with errors that name the keyword.
#pragma once

#include <fmt/core.h>
#include <pybind11/stl.h>

#include <optional>
#include <string>
#include <type_traits>

#include "katspp/options.hpp"
#include "python/binding/binding.hpp"

namespace katspp::python {

/// Throws TypeError for a value of another type, and ValueError for an integer that does not fit.
template <typename Value>
Value value_of(const char* name, py::handle value) {
  constexpr bool kIsInteger = std::is_integral_v<Value> && !std::is_same_v<Value, bool>;
  // pybind11 would cut the fraction off NumPy's floats.
  const bool may_fit = !kIsInteger || PyIndex_Check(value.ptr()) != 0;
  if (py::detail::make_caster<Value> caster; may_fit && caster.load(value, true)) {
    return py::detail::cast_op<Value>(std::move(caster));
  }
  if (kIsInteger && may_fit) {
    throw py::value_error(fmt::format("{} is out of range: {}", name, std::string(py::str(value))));
  }
  const char* expected = kIsInteger                           ? "an integer"
                         : std::is_same_v<Value, bool>        ? "True or False"
                         : std::is_same_v<Value, std::string> ? "a string"
                         : std::is_same_v<Value, double>      ? "a number"
                                                              : "a list";
  throw py::type_error(
      fmt::format("{} must be {}, not {}", name, expected, Py_TYPE(value.ptr())->tp_name));
}

inline int threads_of(py::handle value) {
  const int threads = value_of<int>("threads", value);
  validate_options({.threads = threads});
  return threads;
}

/// Nothing if the keyword is absent or None.
template <typename Value>
std::optional<Value> keyword(const py::dict& keywords, const char* name) {
  if (!keywords.contains(name) || keywords[name].is_none()) {
    return std::nullopt;
  }
  return value_of<Value>(name, keywords[name]);
}

/// What `named` makes of the keyword's string.
template <typename Value>
std::optional<Value> choice(const py::dict& keywords, const char* name,
                            Value (*named)(std::string_view)) {
  const std::optional<std::string> text = keyword<std::string>(keywords, name);
  return text ? std::optional(named(*text)) : std::nullopt;
}

}  // namespace katspp::python
