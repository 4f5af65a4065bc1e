// Reading the harness's own JSON documents, with errors that a user can act on.
//
//   const system::JsonDocument document(path);
//   const system::JsonFields suite = document.root().get<system::JsonFields>("suite");
//   const std::string name = suite.get<std::string>("name");
//
// Every failure is an InputError such as "run.json: line 7: 'name' must be a string in double
// quotes, not '3'". Members that nobody asks for are skipped, so later releases may add some.
#pragma once

#include <concepts>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/text/numbers.hpp"
#include "lib/io/json/json_value.hpp"

namespace katspp::system {

/// The members of one object. It must not outlive its document.
class JsonFields {
 public:
  explicit JsonFields(io::JsonObject object) : object_(std::move(object)) {}

  /// Whether the member is there and not null.
  [[nodiscard]] bool has(std::string_view key) const { return object_.find(key).has_value(); }

  /// Value is bool, an integer type, double, std::string, JsonFields, or a std::vector of one of
  /// these. A double must be finite; object().at(key).text() shows a bare NaN or Infinity.
  template <typename Value>
  [[nodiscard]] Value get(std::string_view key) const {
    return convert<Value>(object_.at(key), "'" + std::string(key) + "'");
  }
  /// `fallback` stands for a member that is absent or null.
  template <typename Value>
  [[nodiscard]] Value get(std::string_view key, Value fallback) const {
    return has(key) ? get<Value>(key) : std::move(fallback);
  }

  /// Refuses a document whose "format" is another than `format`.
  void require_format(std::string_view format) const;

  /// Throws InputError with the file, the line of the member `key`, and `cause`.
  [[noreturn]] void fail(std::string_view key, std::string_view cause) const;

  [[nodiscard]] const io::JsonObject& object() const { return object_; }

 private:
  template <typename Value>
  static Value convert(const io::JsonValue& value, const std::string& what) {
    if constexpr (std::same_as<Value, bool>) {
      return value.boolean(what);
    } else if constexpr (std::integral<Value>) {
      return whole_number<Value>(value, what);
    } else if constexpr (std::same_as<Value, double>) {
      return value.real(what);
    } else if constexpr (std::same_as<Value, std::string>) {
      return value.string(what);
    } else if constexpr (std::same_as<Value, JsonFields>) {
      return JsonFields(value.object(what));
    } else {
      const std::string each = "each item of " + what;
      Value items;
      for (const io::JsonValue& item : value.items(what)) {
        items.push_back(convert<typename Value::value_type>(item, each));
      }
      return items;
    }
  }

  template <typename Integer>
  static Integer whole_number(const io::JsonValue& value, const std::string& what) {
    // Languages with a single type of number write 12.0.
    std::string_view digits = value.text();
    digits.remove_suffix(digits.ends_with(".0") ? 2 : 0);
    const std::optional<Integer> number = text::to_number<Integer>(digits);
    if (!number) {
      using Limits = std::numeric_limits<Integer>;
      value.fail_type(what, "a whole number from " + std::to_string(Limits::min()) + " to " +
                                std::to_string(Limits::max()));
    }
    return *number;
  }

  io::JsonObject object_;
};

/// A text that holds one JSON object, in any encoding that instances may have.
class JsonDocument {
 public:
  explicit JsonDocument(const std::string& path);
  /// `name` stands for the file in messages.
  JsonDocument(std::string name, std::string bytes);
  JsonDocument(const JsonDocument&) = delete;
  JsonDocument& operator=(const JsonDocument&) = delete;

  [[nodiscard]] JsonFields root() const;
  [[nodiscard]] std::string_view text() const { return source_.text; }

 private:
  std::string name_;
  std::string bytes_;
  std::string decoded_;
  ReadOptions options_;
  io::Source source_;
};

}  // namespace katspp::system
