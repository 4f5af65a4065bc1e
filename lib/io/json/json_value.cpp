#include "lib/io/json/json_value.hpp"

#include <fmt/core.h>

#include <charconv>

#include "lib/base/text/names.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/number.hpp"

namespace katspp::io {
namespace {

/// Skips space and lines of // comment.
std::string_view json_start(std::string_view text) {
  for (text = text::without_leading_space(text); text.starts_with("//");
       text = text::without_leading_space(text)) {
    text::take_line(text);
  }
  return text;
}

/// Steps through the values of one level, finding only where each ends.
class JsonCursor {
 public:
  JsonCursor(const Source& source, std::string_view text) : source_(&source), rest_(text) {}

  [[nodiscard]] bool at_end() {
    rest_ = text::without_leading_space(rest_);
    return rest_.empty();
  }

  void expect(char letter) {
    if (at_end() || rest_[0] != letter) {
      fail_expecting(fmt::format("'{}'", letter));
    }
    rest_.remove_prefix(1);
  }

  JsonValue take_value() {
    std::size_t length = 0;
    if (!at_end() && rest_[0] == '"') {
      length = string_end(0);
    } else if (!rest_.empty() && (rest_[0] == '[' || rest_[0] == '{')) {
      length = nested_end();
    } else {
      while (length < rest_.size() && rest_[length] > ' ' && rest_[length] != ',') {
        ++length;
      }
    }
    if (length == 0) {
      fail_expecting("a value");
    }
    const JsonValue value(*source_, {rest_.data(), length});
    rest_.remove_prefix(length);
    return value;
  }

  [[noreturn]] void fail_expecting(std::string_view expected) const {
    std::string_view line = rest_;
    fail(rest_, fmt::format("expected {}, but found {}", expected,
                            rest_.empty() ? "a closing bracket, as after a stray comma"
                                          : text::excerpt(text::take_line(line))));
  }

 private:
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const {
    source_->fail_at(place, fmt::format("invalid JSON: {}", cause));
  }

  [[nodiscard]] std::size_t string_end(std::size_t start) const {
    for (std::size_t at = start + 1; at < rest_.size() && !text::is_line_end(rest_[at]); ++at) {
      if (rest_[at] == '"') {
        return at + 1;
      }
      at += rest_[at] == '\\' ? 1 : 0;
    }
    fail(rest_.substr(start), "a string is not closed");
  }

  [[nodiscard]] std::size_t nested_end() const {
    const auto is_structure = [](char letter) {
      const auto folded = static_cast<char>(letter | 0x20);  // Square brackets become braces.
      return static_cast<int>(folded == '{') | static_cast<int>(folded == '}') |
             static_cast<int>(letter == '"');
    };
    std::string closers;
    std::size_t at = 0;
    do {
      at += text::find_sparse(rest_.substr(at), is_structure);
      if (at == rest_.size()) {
        fail(rest_.substr(at),
             fmt::format("the text ends before its closing '{}'", closers.back()));
      }
      const char letter = rest_[at];
      if (letter == '[' || letter == '{') {
        closers += letter == '[' ? ']' : '}';
      } else if (letter == closers.back()) {
        closers.pop_back();
      } else if (letter != '"') {
        fail(rest_.substr(at),
             fmt::format("expected '{}', but found '{}'", closers.back(), letter));
      }
      if (closers.size() > kMaxJsonDepth) {
        fail(rest_.substr(at),
             fmt::format("nesting is deeper than the limit of {}", kMaxJsonDepth));
      }
      at = letter == '"' ? string_end(at) : at + 1;
    } while (!closers.empty());
    return at;
  }

  const Source* source_;
  std::string_view rest_;
};

std::string_view between_delimiters(std::string_view text) {
  return text.substr(1, text.size() - 2);
}

void require_json_word(const JsonValue& value) {
  if (!value.is_object() && !value.is_array() && !value.is_string() &&
      !parse_number(value.text()) &&
      !text::is_one_of(value.text(),
                       {"null", "true", "false", "NaN", "-NaN", "Infinity", "-Infinity"})) {
    value.fail(fmt::format("invalid JSON: {} is not a value", text::excerpt(value.text())));
  }
}

/// Removes \uXXXX from the start of `text`, if it is there.
std::optional<char32_t> take_code_unit(std::string_view& text) {
  constexpr std::size_t kLength = 6;
  unsigned unit = 0;
  if (!text.starts_with("\\u") || text.size() < kLength ||
      std::from_chars(text.data() + 2, text.data() + kLength, unit, 16).ptr !=
          text.data() + kLength) {
    return std::nullopt;
  }
  text.remove_prefix(kLength);
  return unit;
}

/// Removes the escape that starts `text`, and returns its character.
std::optional<char32_t> take_escape(std::string_view& text) {
  if (const std::size_t simple = std::string_view("\"\\/bfnrt").find(text[1]);
      simple != std::string_view::npos) {
    text.remove_prefix(2);
    return "\"\\/\b\f\n\r\t"[simple];
  }
  const std::optional<char32_t> unit = take_code_unit(text);
  if (!unit || *unit < 0xD800 || *unit > 0xDFFF) {
    return unit;
  }
  std::string_view after = text;
  const char32_t low = take_code_unit(after).value_or(0);
  if (*unit >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) {
    return 0xFFFD;
  }
  text = after;
  return 0x10000 + ((*unit - 0xD800) << 10U) + (low - 0xDC00);
}

}  // namespace

bool looks_like_json(std::string_view text) {
  text = json_start(text);
  if (!text.starts_with('[')) {
    return text.starts_with('{');
  }
  // A table may start with a unit, such as [km].
  text = text::without_leading_space(text.substr(1));
  return text.empty() || !text::is_letter(text[0]);
}

JsonValue JsonValue::document(const Source& source) {
  JsonCursor cursor(source, json_start(source.text));
  const JsonValue value = cursor.take_value();
  if (!cursor.at_end()) {
    cursor.fail_expecting("the end of the text");
  }
  return value;
}

bool JsonValue::is_table() const {
  return is_array() && text::without_leading_space(text_.substr(1)).starts_with('[');
}

JsonObject JsonValue::object(std::string_view what) const {
  if (!is_object()) {
    fail_type(what, "an object");
  }
  std::vector<JsonObject::Member> members;
  for (JsonCursor cursor(*source_, between_delimiters(text_)); !cursor.at_end();) {
    if (!members.empty()) {
      cursor.expect(',');
    }
    std::string key = cursor.take_value().string("a JSON key");
    cursor.expect(':');
    members.push_back({std::move(key), cursor.take_value()});
    require_json_word(members.back().value);
  }
  return {*this, std::move(members)};
}

void JsonValue::split(std::string_view what, std::vector<JsonValue>& items) const {
  if (!is_array()) {
    fail_type(what, "an array");
  }
  items.clear();
  for (JsonCursor cursor(*source_, between_delimiters(text_)); !cursor.at_end();) {
    if (!items.empty()) {
      cursor.expect(',');
    }
    items.push_back(cursor.take_value());
  }
}

std::vector<JsonValue> JsonValue::items(std::string_view what) const {
  std::vector<JsonValue> items;
  split(what, items);
  std::for_each(items.begin(), items.end(), require_json_word);
  return items;
}

std::string JsonValue::string(std::string_view what) const {
  if (!is_string()) {
    fail_type(what, "a string in double quotes");
  }
  std::string value;
  for (std::string_view rest = between_delimiters(text_); !rest.empty();) {
    if (rest[0] != '\\') {
      value += rest[0];
      rest.remove_prefix(1);
    } else if (const std::optional<char32_t> letter = take_escape(rest)) {
      text::append_utf8(value, *letter);
    } else {
      fail(fmt::format("invalid JSON: a bad escape in {}", text::excerpt(text_)));
    }
  }
  return value;
}

std::string JsonValue::name(std::string_view what) const {
  if (is_string()) {
    return string(what);
  }
  const std::optional<std::int64_t> whole = parse_whole(text_);
  if (!whole) {
    fail_type(what, "a string or a whole number");
  }
  return std::abs(*whole) < kMissing ? std::to_string(*whole) : std::string(text_);
}

int JsonValue::integer(std::string_view what, int lowest, int highest) const {
  const std::optional<std::int64_t> whole = parse_whole(text_);
  if (!whole || *whole < lowest || *whole > highest) {
    fail_type(what, fmt::format("a whole number from {} to {}", lowest, highest));
  }
  return static_cast<int>(*whole);
}

double JsonValue::real(std::string_view what) const {
  const std::optional<double> value = parse_real(text_);
  if (!value) {
    fail_type(what, "a number");
  }
  return *value;
}

bool JsonValue::boolean(std::string_view what) const {
  if (!text::is_one_of(text_, {"true", "false"})) {
    fail_type(what, "true or false");
  }
  return text_ == "true";
}

void JsonValue::fail_type(std::string_view what, std::string_view expected) const {
  fail(fmt::format("{} must be {}, not {}", what, expected, text::excerpt(text_)));
}

const JsonObject::Member* JsonObject::member(std::string_view key) const {
  const Member* found = nullptr;
  for (const Member& candidate : members_) {
    if (candidate.key == key) {
      if (found != nullptr) {
        candidate.value.fail(fmt::format("the key {} is given twice", text::excerpt(key)));
      }
      found = &candidate;
    }
  }
  return found;
}

std::optional<JsonValue> JsonObject::find(std::string_view key) const {
  const Member* found = member(key);
  if (found == nullptr || found->value.is_null()) {
    return std::nullopt;
  }
  return found->value;
}

JsonValue JsonObject::at(std::string_view key) const {
  const Member* found = member(key);
  if (found == nullptr) {
    whole_.fail(fmt::format("the key '{}' is missing", key));
  }
  return found->value;
}

void JsonObject::allow_only(const std::vector<std::string>& keys) const {
  for (const Member& given : members_) {
    if (std::find(keys.begin(), keys.end(), given.key) == keys.end()) {
      given.value.fail(text::unknown_name_message("key", text::printable(given.key), keys));
    }
  }
}

}  // namespace katspp::io
