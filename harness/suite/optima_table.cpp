#include "harness/suite/optima_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "generators/limit_keys.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/numbers.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/bytes/encoding.hpp"
#include "lib/io/bytes/input_bytes.hpp"
#include "lib/io/matrix/written_number.hpp"
#include "lib/io/table/cost_reader.hpp"
#include "lib/io/table/dialect.hpp"

namespace katspp::suite {
namespace {

namespace fs = std::filesystem;

struct OptimaLine {
  int number = 0;
  std::string_view text;
  /// Without the empty cells at the end.
  io::Fields cells;
};

struct OptimaLayout {
  char separator = ',';
  /// The lines that are not blank, and the header's place among them.
  std::vector<OptimaLine> lines;
  std::size_t header = 0;
  std::size_t file_column = 0;
  std::size_t optimum_column = 0;
};

std::vector<OptimaLine> filled_lines(std::string_view whole, std::string_view rest,
                                     io::Dialect dialect) {
  std::vector<OptimaLine> lines;
  int number = 1;
  for (std::size_t counted = 0; !rest.empty();) {
    for (; whole.data() + counted < rest.data(); ++counted) {
      const bool is_half_of_crlf = whole.substr(counted).starts_with("\r\n");
      number += text::is_line_end(whole[counted]) && !is_half_of_crlf ? 1 : 0;
    }
    OptimaLine line{.number = number, .text = dialect.take_row(rest)};
    dialect.split(line.text, line.cells);
    while (!line.cells.empty() && io::content_of(line.cells.back()).empty()) {
      line.cells.pop_back();
    }
    if (!line.cells.empty()) {
      lines.push_back(std::move(line));
    }
  }
  return lines;
}

/// In lower case.
std::string heading_at(const OptimaLine& line, std::size_t column) {
  const std::string_view heading = io::content_of(line.cells[column]);
  // NumPy writes a header as a comment.
  return text::lower_case(text::trimmed(heading.substr(heading.starts_with('#') ? 1 : 0)));
}

std::vector<std::size_t> columns_headed(const OptimaLine& line, std::string_view name) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < line.cells.size(); ++column) {
    if (heading_at(line, column) == name) {
      columns.push_back(column);
    }
  }
  return columns;
}

/// File names can mislead the detection of the dialect, so the header has the last word.
OptimaLayout find_optima_layout(const io::Source& source) {
  std::string_view body = source.text;
  const char detected = io::Dialect::detect(body).separator;
  for (const char separator : {detected, ',', ';', '\t', '|', ' '}) {
    std::vector<OptimaLine> lines = filled_lines(source.text, body, {separator});
    for (std::size_t header = 0; header < lines.size(); ++header) {
      const std::vector<std::size_t> files = columns_headed(lines[header], "file");
      const std::vector<std::size_t> optima = columns_headed(lines[header], "optimum");
      if (files.empty() || optima.empty()) {
        continue;
      }
      if (files.size() + optima.size() > 2) {
        source.fail_at(lines[header].text, "the header has 'file' or 'optimum' more than once");
      }
      return {separator, std::move(lines), header, files.front(), optima.front()};
    }
  }
  std::string_view start = text::without_leading_space(body);
  const std::string_view first = text::take_line(start);
  source.fail_at(first, fmt::format("expected a header with the columns 'file' and 'optimum', but "
                                    "found {}",
                                    text::excerpt(first)));
}

std::string_view cell_at(const OptimaLine& line, std::size_t column) {
  return column < line.cells.size() ? line.cells[column] : std::string_view();
}

/// A plain number keeps its spelling, because that is part of the suite's digest.
std::string plain_optimum(const io::Source& source, std::string_view content, char mark) {
  const std::optional<io::Number> number = io::parse_styled_number(content, mark);
  if (!number || number->negative) {
    source.fail_at(content, fmt::format("the optimum must be a cost with '{}' as its decimal mark, "
                                        "not {}",
                                        mark, text::excerpt(content)));
  }
  if (mark == '.' && text::to_number<double>(content)) {
    return std::string(content);
  }
  if (number->places < 0 || number->places > io::kMaxDecimals) {
    return fmt::format("{}e{}", number->digits, -number->places);
  }
  std::string digits = fmt::format("{:0{}}", number->digits, number->places + 1);
  return number->places == 0 ? digits : digits.insert(digits.size() - number->places, ".");
}

/// The headings that say which problem a row is for, by column. In a table without a column for a
/// limit they are only remarks.
std::map<std::size_t, std::string> problem_columns(const OptimaLine& header) {
  std::map<std::size_t, std::string> columns;
  bool has_limit = false;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    std::string key = heading_at(header, column);
    std::ranges::replace_if(
        key, [](char letter) { return letter == '-' || letter == ' '; }, '_');
    if (OptimaTable::is_problem_key(key)) {
      has_limit = has_limit || generators::is_limit_key(key);
      columns[column] = std::move(key);
    }
  }
  return has_limit ? columns : std::map<std::size_t, std::string>();
}

bool holds_number(std::string_view key) {
  return key == "k" || generators::is_limit_key(key);
}

/// As a suite would write it, so "2" for 2,0. What is no such number stays as it is.
std::string plain_amount(std::string content, char mark) {
  const std::optional<io::Number> number = io::parse_styled_number(content, mark);
  if (!number || number->negative || number->places < 0 || number->places > io::kMaxDecimals ||
      std::cmp_greater_equal(number->digits, kMissing)) {
    return content;
  }
  return format_cost(static_cast<Cost>(number->digits), number->places);
}

Parameters problem_in(const OptimaLine& line, const std::map<std::size_t, std::string>& columns,
                      char mark) {
  Parameters problem;
  for (const auto& [column, key] : columns) {
    std::string value(text::trimmed(io::label_of(cell_at(line, column))));
    if (holds_number(key)) {
      value = plain_amount(std::move(value), mark);
    }
    if (!value.empty()) {
      problem[key] = std::move(value);
    }
  }
  return problem;
}

std::vector<OptimaTable::Row> read_optima_rows(const io::Source& source) {
  const OptimaLayout layout = find_optima_layout(source);
  const std::map<std::size_t, std::string> columns = problem_columns(layout.lines[layout.header]);
  io::DecimalMarkFinder finder;
  std::vector<const OptimaLine*> entries;
  std::vector<std::string> skipped;
  for (std::size_t place = 0; place < layout.lines.size(); ++place) {
    const OptimaLine& line = layout.lines[place];
    const std::string_view optimum = io::content_of(cell_at(line, layout.optimum_column));
    if (place == layout.header) {
      continue;
    }
    if (place < layout.header || optimum.empty() || io::is_gap(optimum) ||
        (line.text.starts_with('#') && !io::is_value(optimum))) {
      skipped.push_back(fmt::format("line {} ({})", line.number, text::excerpt(line.text)));
      continue;
    }
    if (line.cells.size() > layout.lines[layout.header].cells.size()) {
      source.fail_at(line.text, fmt::format("the row has more cells than the header; a name or a "
                                            "number that holds '{}' needs double quotes",
                                            text::printable({&layout.separator, 1})));
    }
    if (io::content_of(cell_at(line, layout.file_column)).empty()) {
      source.fail_at(line.text, "the row has an optimum, but names no file");
    }
    finder.observe(optimum);
    for (const auto& [column, key] : columns) {
      finder.observe(holds_number(key) ? io::content_of(cell_at(line, column)) : "");
    }
    entries.push_back(&line);
  }
  if (!skipped.empty()) {
    source.notice("no optimum is read from " + text::listed(skipped));
  }
  const char mark = finder.mark(source, layout.separator);
  std::vector<OptimaTable::Row> rows;
  rows.reserve(entries.size());
  for (const OptimaLine* line : entries) {
    rows.push_back({line->number,
                    std::string(text::trimmed(io::label_of(cell_at(*line, layout.file_column)))),
                    plain_optimum(source, io::content_of(line->cells[layout.optimum_column]), mark),
                    problem_in(*line, columns, mark)});
  }
  return rows;
}

/// One name for every way to reach a file. A path that cannot be resolved stays as it is.
fs::path canonical_name(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(path, error);
  return error ? path : canonical;
}

std::string places_of(std::vector<const OptimaTable::Row*> rows) {
  std::ranges::sort(rows, {}, &OptimaTable::Row::line);
  std::vector<std::string> places;
  places.reserve(rows.size());
  for (const OptimaTable::Row* row : rows) {
    places.push_back(fmt::format("line {} ({})", row->line, text::excerpt(row->file)));
  }
  return text::listed(places);
}

}  // namespace

OptimaTable::OptimaTable(fs::path path, NoticeSink notice)
    : path_(std::move(path)), notice_(std::move(notice)) {
  const std::string bytes = io::read_input(path_);
  const ReadOptions options{.notice = notice_};
  io::Source source{path_.native(), bytes, options};
  std::string unpacked;
  std::string decoded;
  source.text = io::unpacked(source, unpacked);
  source.text = io::decoded(source, decoded);
  for (Row& row : read_optima_rows(source)) {
    add(std::move(row));
  }
  if (rows_.empty()) {
    source.fail("the table holds no optimum");
  }
}

void OptimaTable::add(Row row) {
  std::string name = row.file;
  if (std::error_code ignored; !fs::exists(path_.parent_path() / name, ignored)) {
    std::ranges::replace(name, '\\', '/');  // The table may come from Windows.
  }
  std::vector<Row>& of_file = rows_[canonical_name(path_.parent_path() / name)];
  const auto same = std::ranges::find(of_file, row.problem, &Row::problem);
  if (same == of_file.end()) {
    of_file.push_back(std::move(row));
    return;
  }
  const Row& first = *same;
  if (text::to_number<long double>(first.optimum) != text::to_number<long double>(row.optimum)) {
    fail(row, fmt::format("the optimum of {} is {} here, but {} in line {}",
                          text::excerpt(row.file), row.optimum, first.optimum, first.line));
  }
  notice(
      fmt::format("line {} repeats line {} ({})", row.line, first.line, text::excerpt(row.file)));
}

bool OptimaTable::is_problem_key(std::string_view key) {
  return key == "k" || key == "from" || key == "to" || key == "pairs" || key == "objective" ||
         key == "rounding" || generators::is_limit_key(key);
}

std::span<const OptimaTable::Row> OptimaTable::find(const std::string& file) const {
  const auto entry = rows_.find(canonical_name(file));
  return entry != rows_.end() ? entry->second : std::span<const Row>();
}

void OptimaTable::report_mismatches(const std::vector<std::string>& files) const {
  std::set<const Row*> matched;
  std::vector<std::string> without_row;
  for (const std::string& file : files) {
    if (const std::span<const Row> rows = find(file); !rows.empty()) {
      matched.insert(&rows.front());
    } else {
      without_row.push_back(
          text::excerpt(fs::path(file)
                            .lexically_normal()
                            .lexically_proximate(path_.parent_path().lexically_normal())
                            .native()));
    }
  }
  std::vector<const Row*> absent;
  std::vector<const Row*> unlisted;
  for (const auto& [file, of_file] : rows_) {
    const Row& row = of_file.front();
    if (std::error_code ignored; !matched.contains(&row)) {
      (fs::is_regular_file(file, ignored) ? unlisted : absent).push_back(&row);
    }
  }
  if (matched.empty()) {
    absent.insert(absent.end(), unlisted.begin(), unlisted.end());
    throw InputError(fmt::format(
        "{}: no row matches any of 'files': the table has {}, but seen from its folder the files "
        "are {}",
        text::printable(path_.native()), places_of(absent), text::listed(without_row)));
  }
  if (!absent.empty()) {
    notice("there is no such file, and so no check, for " + places_of(absent));
  }
  if (!unlisted.empty()) {
    notice(fmt::format("'files' leaves out the files of {}: {}",
                       text::counted(unlisted.size(), "row"), places_of(unlisted)));
  }
  if (!without_row.empty()) {
    notice("there is no optimum for " + text::listed(without_row));
  }
}

void OptimaTable::fail(const Row& row, const std::string& cause) const {
  throw InputError(
      fmt::format("{}: line {}: {}", text::printable(path_.native()), row.line, cause));
}

void OptimaTable::notice(const std::string& sentence) const {
  if (notice_) {
    notice_(fmt::format("{}: {}", text::printable(path_.native()), sentence));
  }
}

}  // namespace katspp::suite
