// Small operations on ASCII text that do not depend on the locale.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

namespace katspp::text {

constexpr bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

constexpr bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

constexpr bool is_line_end(char letter) {
  return letter == '\n' || letter == '\r';
}

constexpr bool is_space(char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

constexpr std::string_view without_leading_space(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  return text;
}

constexpr std::string_view trimmed(std::string_view text) {
  text = without_leading_space(text);
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    letter = is_letter(letter) ? static_cast<char>(letter | 0x20) : letter;
  }
  return lower;
}

inline std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) {
    letter = is_letter(letter) ? static_cast<char>(letter & ~0x20) : letter;
  }
  return upper;
}

inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

/// Removes the first word from `text` and returns it. Empty if only space is left.
constexpr std::string_view take_word(std::string_view& text) {
  text = without_leading_space(text);
  std::size_t length = 0;
  while (length < text.size() && !is_space(text[length])) {
    ++length;
  }
  const std::string_view word(text.data(), length);
  text.remove_prefix(length);
  return word;
}

/// The position of the first character that passes `test`, or the size of the text. Long stretches
/// are skipped in blocks, which the compiler vectorises if `test` has no branches.
template <typename Test>
std::size_t find_sparse(std::string_view text, Test test) {
  constexpr std::size_t kBlock = 64;
  std::size_t at = 0;
  for (; at + kBlock <= text.size(); at += kBlock) {
    unsigned char found = 0;
    for (std::size_t i = 0; i < kBlock; ++i) {
      found |= static_cast<unsigned char>(test(text[at + i]));
    }
    if (found != 0) {
      break;
    }
  }
  while (at < text.size() && !test(text[at])) {
    ++at;
  }
  return at;
}

/// Removes the first line and its end from `text`, and returns the line. CRLF counts as two ends.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line =
      text.substr(0, find_sparse(text, [](char letter) {
                    return static_cast<int>(letter == '\n') | static_cast<int>(letter == '\r');
                  }));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

}  // namespace katspp::text
