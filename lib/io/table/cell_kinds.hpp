// What one cell of a table may be: a cost, a gap, a label or a remark.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace katspp::io {

/// The cells of a row as views of the text, trimmed but with their quotes.
using Fields = std::vector<std::string_view>;

/// A cell without its quotes and the space inside them.
std::string_view content_of(std::string_view cell);

/// A cell as a node's name. It undoes csv_cell().
std::string label_of(std::string_view cell);
std::vector<std::string> labels_of(const Fields& cells);

/// A dash, or a word for a missing arc.
bool is_gap(std::string_view content);

/// A number in any style, or a gap.
bool is_value(std::string_view content);

/// A time, a length or a sum of money.
bool has_unit(std::string_view content);

/// Whether a cell says "no cost", as on the diagonal of most matrices: 0, a gap, an x or nothing.
bool is_nil(std::string_view content);

/// Whether a label is that of a spreadsheet's totals.
bool is_total(std::string_view content);

/// Whether a cell that stands alone reads as a footnote, and not as a node's name.
bool is_footnote(std::string_view content);

/// Whether a row has no label and no digit, as a rule or a row of units.
bool is_rule(std::string_view label, std::string_view row);

/// Whether cells could be a diagonal: blanks apart, all nil or all one number that is no chance.
bool is_even(Fields contents);

/// How closely labels resemble a numbering of nodes, from least to most.
enum class Numbering { kNone, kDistinct, kRising, kConsecutive };
Numbering numbering_of(const Fields& labels);

}  // namespace katspp::io
