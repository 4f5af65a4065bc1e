#include "lib/base/text/xml_text.hpp"

#include <algorithm>

#include "lib/base/text/utf8.hpp"

namespace katspp::text {
namespace {

std::string_view xml_character(std::string_view character) {
  switch (character[0]) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\'':
      return "&#39;";
    // As references, these survive in attributes.
    case '\t':
      return "&#9;";
    case '\n':
      return "&#10;";
    case '\r':
      return "&#13;";
    default:
      break;
  }
  const bool forbidden = static_cast<unsigned char>(character[0]) < 0x20 ||
                         character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF";
  return forbidden ? kReplacementCharacter : character;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    escaped += length > 0 ? xml_character(text.substr(0, length)) : kReplacementCharacter;
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return escaped;
}

}  // namespace katspp::text
