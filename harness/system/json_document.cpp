#include "harness/system/json_document.hpp"

#include <fmt/core.h>

#include "lib/base/input_file.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/bytes/encoding.hpp"

namespace katspp::system {

void JsonFields::require_format(std::string_view format) const {
  if (const auto stated = get<std::string>("format"); stated != format) {
    fail("format", fmt::format("the format is {}, and this release reads '{}'",
                               text::excerpt(stated), format));
  }
}

void JsonFields::fail(std::string_view key, std::string_view cause) const {
  object_.find(key).value_or(object_.whole()).fail(cause);
}

JsonDocument::JsonDocument(const std::string& path)
    : JsonDocument(base::input_name(path), base::read_file(path)) {}

JsonDocument::JsonDocument(std::string name, std::string bytes)
    : name_(std::move(name)), bytes_(std::move(bytes)), source_{name_, bytes_, options_} {
  source_.text = io::decoded(source_, decoded_);
}

JsonFields JsonDocument::root() const {
  return JsonFields(io::JsonValue::document(source_).object("the document"));
}

}  // namespace katspp::system
