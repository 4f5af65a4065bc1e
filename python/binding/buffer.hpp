// The memory of a Python array, by the buffer protocol, which needs no NumPy.
#pragma once

#include <span>

#include "python/binding/binding.hpp"

namespace katspp::python {

/// Keeps the array alive and its size fixed. It is made and destroyed under the GIL.
class Buffer {
 public:
  /// `flags` are those of PyObject_GetBuffer().
  Buffer(py::handle array, int flags) {
    if (PyObject_GetBuffer(array.ptr(), &view_, flags) != 0) {
      throw py::error_already_set();
    }
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { PyBuffer_Release(&view_); }

  [[nodiscard]] const Py_buffer& view() const { return view_; }

  /// The array must have no gaps.
  template <typename Element>
  [[nodiscard]] std::span<Element> elements() const {
    return {static_cast<Element*>(view_.buf),
            static_cast<std::size_t>(view_.len) / sizeof(Element)};
  }

 private:
  Py_buffer view_ = {};
};

}  // namespace katspp::python
