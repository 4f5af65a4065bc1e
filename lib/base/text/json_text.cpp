#include "lib/base/text/json_text.hpp"

#include <fmt/core.h>

#include "lib/base/text/utf8.hpp"

namespace katspp::text {

std::string json_string(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : valid_utf8(text)) {
    if (letter == '"' || letter == '\\') {
      literal += {'\\', letter};
    } else if (letter == '\n') {
      literal += "\\n";
    } else if (static_cast<unsigned char>(letter) < 0x20) {
      literal += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      literal += letter;
    }
  }
  return literal + '"';
}

}  // namespace katspp::text
