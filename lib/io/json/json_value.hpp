// JSON, parsed one level at a time as a reader descends.
//
// A general parser would build a node and a double for each of n² costs. Here a value is only a
// view of its text: costs keep their exact decimals, a matrix takes no memory, and any value can
// name its line. Python's NaN and Infinity are allowed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/io/bytes/source.hpp"

namespace katspp::io {

inline constexpr int kMaxJsonDepth = 100;

class JsonObject;

/// Each accessor refuses a value of another type, and calls the value `what` when it does.
class JsonValue {
 public:
  /// The source must outlive the value.
  static JsonValue document(const Source& source);

  JsonValue(const Source& source, std::string_view text) : source_(&source), text_(text) {}

  [[nodiscard]] const Source& source() const { return *source_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool is_object() const { return text_[0] == '{'; }
  [[nodiscard]] bool is_array() const { return text_[0] == '['; }
  [[nodiscard]] bool is_string() const { return text_[0] == '"'; }
  [[nodiscard]] bool is_null() const { return text_ == "null"; }
  /// Whether this is an array that starts with an array.
  [[nodiscard]] bool is_table() const;

  [[nodiscard]] JsonObject object(std::string_view what) const;
  [[nodiscard]] std::vector<JsonValue> items(std::string_view what) const;
  /// As items(), but into a vector that is used again, and without checking numbers and words.
  void split(std::string_view what, std::vector<JsonValue>& items) const;
  [[nodiscard]] std::string string(std::string_view what) const;
  /// A string, or a whole number as its digits.
  [[nodiscard]] std::string name(std::string_view what) const;
  [[nodiscard]] int integer(std::string_view what, int lowest, int highest) const;
  [[nodiscard]] double real(std::string_view what) const;
  [[nodiscard]] bool boolean(std::string_view what) const;

  [[noreturn]] void fail(std::string_view cause) const { source_->fail_at(text_, cause); }
  [[noreturn]] void fail_type(std::string_view what, std::string_view expected) const;

 private:
  const Source* source_;
  std::string_view text_;
};

class JsonObject {
 public:
  struct Member {
    std::string key;
    JsonValue value;
  };

  JsonObject(JsonValue whole, std::vector<Member> members)
      : whole_(whole), members_(std::move(members)) {}

  [[nodiscard]] const JsonValue& whole() const { return whole_; }
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  /// Nothing if the member is absent or null. Refuses a key that is given twice.
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  /// The member, which may be null. Refuses an absent one.
  [[nodiscard]] JsonValue at(std::string_view key) const;
  /// Refuses any other key, and names the nearest valid one.
  void allow_only(const std::vector<std::string>& keys) const;

 private:
  [[nodiscard]] const Member* member(std::string_view key) const;

  JsonValue whole_;
  std::vector<Member> members_;
};

bool looks_like_json(std::string_view text);

}  // namespace katspp::io
