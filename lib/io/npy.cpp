// NumPy's .npy files, versions 1 to 3: a matrix of integers or floats.
#include "lib/io/npy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <ostream>
#include <utility>

#include "katspp/array.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/matrix_builder.hpp"

namespace katspp::io {
namespace {

constexpr std::string_view kNpyMagic = "\x93NUMPY";
constexpr char kNativeOrder = std::endian::native == std::endian::little ? '<' : '>';

struct NpyArray {
  /// Such as "i4" or "f8".
  std::string_view type;
  bool swapped = false;
  bool by_columns = false;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::string_view data;
};

/// The bits of a float16.
enum class Half : std::uint16_t {};

/// The header's text from the value of `key` on.
std::string_view npy_value(const Source& source, std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) {
    source.fail(fmt::format("the .npy header has no '{}'", key));
  }
  return text::without_leading_space(header.substr(colon + 1));
}

std::pair<std::size_t, std::size_t> npy_shape(const Source& source, std::string_view value) {
  const std::string_view shape = value.substr(0, value.find(')') + 1);
  std::vector<std::int64_t> sides;
  for (std::size_t start = 1; start < shape.size();) {
    const std::size_t end = shape.find_first_of(",)", start);
    std::string_view side = text::trimmed(shape.substr(start, end - start));
    side.remove_suffix(side.ends_with('L') ? 1 : 0);
    if (!side.empty()) {
      sides.push_back(parse_whole(side).value_or(-1));
    }
    start = end + 1;
  }
  constexpr std::int64_t kLongestSide = 1 << 30;
  const auto is_side = [](std::int64_t side) { return side >= 0 && side <= kLongestSide; };
  const bool square_only = !source.options.keep_diagonal;
  if (sides.size() != 2 || !std::ranges::all_of(sides, is_side) ||
      (square_only && sides[0] != sides[1])) {
    source.fail(fmt::format("the array is not a {}matrix: its shape is {}",
                            square_only ? "square " : "", text::excerpt(shape)));
  }
  if (square_only) {
    checked_node_count(source, sides[0]);
  }
  return {sides[0], sides[1]};
}

/// Takes the mark of the byte order off a type such as "<f8". Returns whether it is the other one.
bool take_byte_order(std::string_view& type) {
  const bool swapped = type.starts_with(kNativeOrder == '<' ? '>' : '<');
  type.remove_prefix(!type.empty() && !text::is_letter(type[0]) ? 1 : 0);
  return swapped;
}

NpyArray read_npy_header(const Source& source) {
  const std::string_view bytes = source.text;
  const auto byte = [&](std::size_t at) -> std::size_t {
    return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
  };
  const std::size_t version = byte(6);
  const std::size_t start = version == 1 ? 10 : 12;
  const std::size_t length =
      byte(8) | byte(9) << 8U | (version == 1 ? 0 : byte(10) << 16U | byte(11) << 24U);
  if (start + length > bytes.size()) {
    source.fail("the .npy header is cut short");
  }
  if (version < 1 || version > 3) {
    source.fail(fmt::format("version {} of .npy is not supported", version));
  }
  const std::string_view header = bytes.substr(start, length);
  std::string_view type = npy_value(source, header, "descr");
  if (!type.starts_with('\'') && !type.starts_with('"')) {
    source.fail("the array holds records, not numbers");
  }
  type = type.substr(1, type.find(type[0], 1) - 1);
  const bool swapped = take_byte_order(type);
  const auto [rows, columns] = npy_shape(source, npy_value(source, header, "shape"));
  return {.type = type,
          .swapped = swapped,
          .by_columns = npy_value(source, header, "fortran_order").starts_with("True"),
          .rows = rows,
          .columns = columns,
          .data = bytes.substr(start + length)};
}

/// A float stands for the shortest decimal that gives it, so 0.1 is exactly a tenth.
template <typename Real>
Number shortest_decimal(Real value) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific)
          .ptr;
  // Of the infinities, only the negative one comes here.
  return parse_general_number({text.data(), static_cast<std::size_t>(end - text.data())}, '.')
      .value_or(Number{.digits = 1, .negative = true});
}

/// The same, without printing where the builder's scale settles the matter.
Number decimal_of(double value, const MatrixBuilder& builder) {
  constexpr int kGuardDigits = 4;
  const auto scale = static_cast<double>(kPowersOfTen[builder.decimals()]);
  const double units = value * scale;
  if (units >= 0 && units <= static_cast<double>(kMaxCost)) {
    const double whole = std::rint(units);
    if (whole / scale == value) {
      return {static_cast<std::uint64_t>(whole), builder.decimals()};
    }
    if (builder.is_rounding()) {
      return {static_cast<std::uint64_t>(std::ceil(units * kPowersOfTen[kGuardDigits])),
              builder.decimals() + kGuardDigits};
    }
  }
  return shortest_decimal(value);
}

double widened(Half half) {
  const auto bits = static_cast<unsigned>(half);
  const auto exponent = static_cast<int>(bits >> 10U & 0x1FU);
  const unsigned fraction = bits & 0x3FFU;
  if (exponent == 0x1F && fraction != 0) {
    return NAN;
  }
  const double magnitude = exponent == 0x1F ? HUGE_VAL
                                            : std::ldexp(fraction + (exponent > 0 ? 0x400 : 0),
                                                         std::max(exponent, 1) - 25);
  return bits >> 15U != 0 ? -magnitude : magnitude;
}

double in_input_units(Cost cost, int decimals) {
  return cost == kMissing ? HUGE_VAL
                          : static_cast<double>(cost) / static_cast<double>(kPowersOfTen[decimals]);
}

template <typename Element>
void set_element(MatrixBuilder& builder, Node row, Node column, Element value) {
  if constexpr (std::is_same_v<Element, Half>) {
    set_element(builder, row, column, widened(value));
  } else if constexpr (std::is_floating_point_v<Element>) {
    if (value < static_cast<Element>(HUGE_VAL)) {
      const bool as_double = std::is_same_v<Element, double> || value == std::trunc(value);
      builder.set(row, column, as_double ? decimal_of(value, builder) : shortest_decimal(value),
                  {});
    }
  } else {
    const bool negative = std::cmp_less(value, 0);
    const auto bits = static_cast<std::uint64_t>(+value);
    builder.set(row, column, {negative ? 0 - bits : bits, 0, negative}, {});
  }
}

template <typename Element>
Element element_at(const NpyArray& array, std::size_t row, std::size_t column) {
  const std::size_t place =
      array.by_columns ? column * array.rows + row : row * array.columns + column;
  const char* at = array.data.data() + place * sizeof(Element);
  std::array<char, sizeof(Element)> bytes{};
  if (array.swapped) {
    std::reverse_copy(at, at + bytes.size(), bytes.begin());
    at = bytes.data();
  }
  Element value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

template <typename Element>
void read_npy_row(const NpyArray& array, std::size_t row, std::span<double> entries) {
  for (std::size_t column = 0; column < array.columns; ++column) {
    if constexpr (std::is_same_v<Element, Half>) {
      entries[column] = widened(element_at<Half>(array, row, column));
    } else {
      entries[column] = static_cast<double>(element_at<Element>(array, row, column));
    }
  }
}

template <typename Element>
Instance read_npy_data(const Source& source, const NpyArray& array) {
  if (array.rows != array.columns) {
    source.fail(fmt::format("the array is not a square matrix: its shape is ({}, {})", array.rows,
                            array.columns));
  }
  MatrixBuilder builder(source, array.rows);
  for (Node row = 0; row < builder.size(); ++row) {
    for (Node column = 0; column < builder.size(); ++column) {
      set_element(builder, row, column, element_at<Element>(array, row, column));
    }
  }
  Instance instance = std::move(builder).finish();
  notice_missing_arcs(source, instance.costs);
  return instance;
}

struct NpyType {
  std::string_view name;
  std::size_t bytes;
  Instance (*read_instance)(const Source&, const NpyArray&);
  void (*read_row)(const NpyArray&, std::size_t row, std::span<double> entries);
};

template <typename Element>
constexpr NpyType npy_type(std::string_view name) {
  return {name, sizeof(Element), read_npy_data<Element>, read_npy_row<Element>};
}

/// Refuses data that do not fill the array.
const NpyType& checked_type(const Source& source, const NpyArray& array) {
  static constexpr std::array kTypes = {
      npy_type<std::uint8_t>("b1"),  npy_type<std::int8_t>("i1"),   npy_type<std::int16_t>("i2"),
      npy_type<std::int32_t>("i4"),  npy_type<std::int64_t>("i8"),  npy_type<std::uint8_t>("u1"),
      npy_type<std::uint16_t>("u2"), npy_type<std::uint32_t>("u4"), npy_type<std::uint64_t>("u8"),
      npy_type<Half>("f2"),          npy_type<float>("f4"),         npy_type<double>("f8")};
  source.form = "a NumPy array";
  source.notice_stated_costs();
  source.notice_single_table();
  const auto* type = std::ranges::find(kTypes, array.type, &NpyType::name);
  if (type == kTypes.end()) {
    source.fail(
        fmt::format("the dtype {} is not supported; save integers or floats of up to 64 bits",
                    text::excerpt(array.type)));
  }
  if (const std::size_t needed = array.rows * array.columns * type->bytes;
      array.data.size() != needed) {
    source.fail(fmt::format("a {} × {} array of '{}' takes {} bytes, but the file holds {}",
                            array.rows, array.columns, array.type, needed, array.data.size()));
  }
  return *type;
}

template <typename Element, typename Convert>
void write_npy_data(std::ostream& out, const CostMatrix& costs, std::string_view type,
                    Convert convert) {
  constexpr std::size_t kHeaderLength = 118;  // The data then starts at a multiple of 64.
  std::string header =
      fmt::format("{{'descr': '{}{}', 'fortran_order': False, 'shape': ({}, {}), }}", kNativeOrder,
                  type, costs.size(), costs.size());
  header.resize(kHeaderLength - 1, ' ');
  out << kNpyMagic << '\1' << '\0' << static_cast<char>(kHeaderLength) << '\0' << header << '\n';
  std::vector<Element> row(costs.size());
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node to = 0; to < costs.size(); ++to) {
      row[to] = static_cast<Element>(convert(costs(from, to)));
    }
    out.write(reinterpret_cast<const char*>(row.data()),
              static_cast<std::streamsize>(row.size() * sizeof(Element)));
  }
}

}  // namespace

bool looks_like_npy(std::string_view bytes) {
  return bytes.starts_with(kNpyMagic);
}

NpyMatrix open_npy(const Source& source) {
  const NpyArray array = read_npy_header(source);
  return {array.rows, array.columns, array.type == "f4",
          std::bind_front(checked_type(source, array).read_row, array)};
}

Instance read_npy(const Source& source) {
  const NpyArray array = read_npy_header(source);
  return checked_type(source, array).read_instance(source, array);
}

void write_npy(std::ostream& out, const Instance& instance) {
  const CostMatrix& costs = instance.costs;
  if (instance.decimals > 0 || count_missing_arcs(costs) > 0) {
    write_npy_data<double>(out, costs, "f8",
                           [&](Cost cost) { return in_input_units(cost, instance.decimals); });
  } else if (costs.is_narrow()) {
    write_npy_data<std::int32_t>(out, costs, "i4", std::identity());
  } else {
    write_npy_data<std::int64_t>(out, costs, "i8", std::identity());
  }
}

}  // namespace katspp::io

namespace katspp {

Instance read_array(const NumberArray& array, const std::string& source,
                    const ReadOptions& options) {
  const io::Source input{source, {}, options};
  io::NpyArray stored{
      .type = array.type,
      .by_columns = array.by_columns,
      .rows = array.rows,
      .columns = array.columns,
      .data = {reinterpret_cast<const char*>(array.bytes.data()), array.bytes.size()}};
  stored.swapped = io::take_byte_order(stored.type);
  return io::checked_type(input, stored).read_instance(input, stored);
}

void write_array(const Instance& instance, std::span<double> out) {
  const auto size = static_cast<std::size_t>(instance.costs.size());
  if (out.size() != size * size) {
    throw InputError(fmt::format("{} nodes have {} costs, not {}", size, size * size, out.size()));
  }
  for (Node from = 0; from < instance.costs.size(); ++from) {
    for (Node to = 0; to < instance.costs.size(); ++to) {
      out[from * size + to] = io::in_input_units(instance.costs(from, to), instance.decimals);
    }
  }
}

}  // namespace katspp
