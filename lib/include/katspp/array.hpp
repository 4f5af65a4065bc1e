// Instances from the caller's arrays of numbers, and their costs as such an array.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "katspp/io.hpp"

namespace katspp {

/// rows × columns numbers that the caller owns, with no gaps between them.
struct NumberArray {
  std::size_t rows = 0;
  std::size_t columns = 0;
  /// As NumPy names it: "f8" for double, "i4" for int32_t, ">u2" for big-endian uint16_t.
  std::string_view type = "f8";
  std::span<const std::byte> bytes = {};
  /// The numbers are stored column by column, as in Fortran.
  bool by_columns = false;
};

/// Reads the array by the rules of a .npy file: a float stands for its shortest decimal, and
/// infinity and NaN are missing arcs. `source` names it in messages. Throws InputError.
Instance read_array(const NumberArray& array, const std::string& source,
                    const ReadOptions& options = {});

/// Writes the n² costs row by row, in the input's units, with infinity for a missing arc. Throws
/// InputError if `out` has another size.
void write_array(const Instance& instance, std::span<double> out);

}  // namespace katspp
