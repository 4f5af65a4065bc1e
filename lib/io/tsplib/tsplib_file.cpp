#include "lib/io/tsplib/tsplib_file.hpp"

#include <fmt/core.h>

#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/io/tsplib/tsplib.hpp"

namespace katspp::io {
namespace {

/// The keyword that starts a trimmed line, as it is written. Empty for a line of data.
std::string_view leading_keyword(std::string_view line) {
  std::size_t length = 0;
  while (length < line.size() &&
         (text::is_letter(line[length]) ||
          (length > 0 && (line[length] == '_' || text::is_digit(line[length]))))) {
    ++length;
  }
  return line.substr(0, is_missing_word(line.substr(0, length)) ? 0 : length);
}

std::string_view value_after(std::string_view keyword, std::string_view line) {
  const std::string_view rest = text::trimmed(line.substr(keyword.size()));
  return rest.starts_with(':') || rest.starts_with('=') ? text::trimmed(rest.substr(1)) : rest;
}

/// The name, the type of distance, perhaps the number of nodes, and that of the salesmen. Empty
/// for any other first line.
std::vector<std::string_view> benchmark_title(std::string_view text) {
  text = text::without_leading_space(text);
  std::vector<std::string_view> words;
  for (std::string_view line = text::trimmed(text::take_line(text));
       !line.empty() && words.size() < 5;) {
    words.push_back(text::take_word(line));
  }
  const bool is_title = (words.size() == 3 || words.size() == 4) &&
                        text::is_one_of(words[1], {"EUC_2D", "ATT"}) && parse_whole(words[2]) &&
                        parse_whole(words.back()) && text::take_word(text) == "1";
  return is_title ? words : std::vector<std::string_view>();
}

std::vector<TsplibFile::Entry> benchmark_entries(const std::vector<std::string_view>& title,
                                                 std::string_view text) {
  text = text::trimmed(text.substr(title.back().data() + title.back().size() - text.data()));
  text = text::trimmed(text.substr(0, text.size() - (text.ends_with("EOF") ? 3 : 0)));
  std::string_view last_line = text.substr(text.find_last_of("\r\n") + 1);
  return {{"NAME", title[0]},
          {"EDGE_WEIGHT_TYPE", title[1]},
          {"DIMENSION", title.size() == 4 ? title[2] : text::take_word(last_line)},
          {"SALESMEN", title.back()},
          {"NODE_COORD_SECTION", text}};
}

}  // namespace

bool looks_like_tsplib(std::string_view text) {
  if (!benchmark_title(text).empty()) {
    return true;
  }
  constexpr std::size_t kBytesSearched = 1U << 16U;
  for (text = text.substr(0, kBytesSearched); !text.empty();) {
    const std::string_view line = text::trimmed(text::take_line(text));
    const std::string_view keyword = leading_keyword(line);
    const std::string_view value = value_after(keyword, line);
    if (keyword == "DIMENSION" && parse_number(value)) {
      return true;
    }
    if (!value.starts_with(',') &&
        text::is_one_of(text::upper_case(keyword), {"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_SECTION",
                                                    "NODE_COORD_SECTION", "TOUR_SECTION"})) {
      return true;
    }
  }
  return false;
}

TsplibFile::TsplibFile(const Source& source) : source_(&source) {
  if (const std::vector<std::string_view> title = benchmark_title(source.text); !title.empty()) {
    entries_ = benchmark_entries(title, source.text);
    is_benchmark_list_ = true;
    return;
  }
  bool in_section = false;
  for (std::string_view rest = source.text; !rest.empty();) {
    std::string_view line = text::trimmed(text::take_line(rest));
    if (line.empty() || (!in_section && line[0] == '#')) {
      continue;
    }
    const std::string_view written = leading_keyword(line);
    std::string keyword = text::upper_case(written);
    if (keyword == "EOF") {
      break;
    }
    if (!keyword.empty()) {
      in_section = keyword.ends_with("_SECTION");
      entries_.push_back({std::move(keyword), value_after(written, line)});
    } else if (in_section) {
      line.remove_suffix(line.ends_with(" EOF") ? 4 : 0);
      std::string_view& data = entries_.back().value;
      data = {data.data(), static_cast<std::size_t>(line.data() + line.size() - data.data())};
    } else if (entries_.empty() || entries_.back().keyword != "COMMENT") {
      source.fail_at(line,
                     fmt::format("expected a TSPLIB keyword, but found {}", text::excerpt(line)));
    }
  }
}

std::optional<std::string_view> TsplibFile::find(std::string_view keyword) const {
  std::optional<std::string_view> found;
  for (const Entry& entry : entries_) {
    if (entry.keyword == keyword) {
      if (found && *found != entry.value) {
        source_->fail_at(entry.value, fmt::format("{} is given twice", keyword));
      }
      found = entry.value;
    }
  }
  return found;
}

std::string TsplibFile::word(std::string_view keyword) const {
  std::string_view value = find(keyword).value_or("");
  return text::upper_case(text::take_word(value));
}

std::optional<int> TsplibFile::count(std::string_view keyword, int highest) const {
  const std::optional<std::string_view> value = find(keyword);
  if (!value) {
    return std::nullopt;
  }
  const std::optional<std::int64_t> number = parse_whole(*value);
  if (!number || *number < 1 || *number > highest) {
    source_->fail_at(*value, fmt::format("{} is {}, but must be a whole number from 1 to the limit "
                                         "of {}",
                                         keyword, text::excerpt(*value), highest));
  }
  return static_cast<int>(*number);
}

}  // namespace katspp::io
