#include "lib/io/bytes/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <cstdint>
#include <optional>

#include "lib/base/text/ascii.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::io {
namespace {

/// Converts from one encoding to UTF-8.
class Converter {
 public:
  Converter(const Source& source, const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      source.fail(fmt::format("this system cannot decode {}; save the file as UTF-8", encoding));
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Nothing if the bytes are not of that encoding.
  std::optional<std::string> operator()(std::string_view bytes) const {
    std::string text(bytes.size() / 2 * 3 + 3, '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    if (iconv(handle_, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
      return std::nullopt;
    }
    text.resize(text.size() - out_left);
    return text;
  }

 private:
  iconv_t handle_;
};

/// By the byte-order mark, or else by the zero bytes of two leading ASCII letters. Null for none.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) {
    return "UTF-32LE";
  }
  if (bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) {
    return "UTF-32BE";
  }
  const auto zeros_from = [&](std::size_t at) {
    return bytes.size() >= 4 && bytes[at] == 0 && bytes[at + 2] == 0;
  };
  if (bytes.starts_with("\xFE\xFF") || zeros_from(0)) {
    return "UTF-16BE";
  }
  return bytes.starts_with("\xFF\xFE") || zeros_from(1) ? "UTF-16LE" : nullptr;
}

std::size_t utf8_prefix_length(std::string_view text) {
  for (std::size_t at = 0;;) {
    at += text::find_sparse(text.substr(at), [](char letter) { return (letter & 0x80) != 0; });
    const std::size_t length = text::utf8_length(text.substr(at));
    if (length == 0) {
      return at;
    }
    at += length;
  }
}

/// Converts only the bytes that are not UTF-8, as a file may have been edited on two systems.
std::string from_windows_1252(const Source& source, std::string_view bytes) {
  const Converter convert(source, "WINDOWS-1252");
  std::string text;
  for (;;) {
    const std::size_t length = utf8_prefix_length(bytes);
    text += bytes.substr(0, length);
    if (length == bytes.size()) {
      return text;
    }
    const std::optional<std::string> letter = convert(bytes.substr(length, 1));
    if (!letter) {
      source.fail_at(bytes.substr(length),
                     "the text is not UTF-8, UTF-16 or Windows-1252; save the file as UTF-8");
    }
    text += *letter;
    bytes.remove_prefix(length + 1);
  }
}

/// Keeps the opening line's end, so that line numbers stay true.
std::string_view without_fence(std::string_view text) {
  std::string_view inside = text::trimmed(text);
  const std::size_t start = inside.starts_with("```") ? inside.find_first_of("\r\n") : 0;
  if (start == 0 || start == std::string_view::npos || !inside.ends_with("```")) {
    return text;
  }
  return inside.substr(start, inside.size() - 3 - start);
}

}  // namespace

std::string_view decoded(const Source& source, std::string& storage) {
  std::string_view text = source.text;
  if (const char* encoding = wide_encoding(text)) {
    std::optional<std::string> converted = Converter(source, encoding)(text);
    if (!converted) {
      source.fail(fmt::format("the text starts as {}, but is damaged or cut short", encoding));
    }
    text = storage = std::move(*converted);
  } else if (utf8_prefix_length(text) < text.size()) {
    if (text.find('\0') != std::string_view::npos) {
      source.fail("this is binary data of no known format");
    }
    text = storage = from_windows_1252(source, text);
    source.notice("the text is not UTF-8, and is read as Windows-1252");
  }
  while (text.starts_with("\xEF\xBB\xBF")) {
    text.remove_prefix(3);
  }
  // DOS ends a text with Ctrl-Z.
  if (text.ends_with('\x1A')) {
    text.remove_suffix(1);
  }
  text = without_fence(text);
  if (text::without_leading_space(text).empty()) {
    source.fail("the file is empty");
  }
  return text;
}

}  // namespace katspp::io
