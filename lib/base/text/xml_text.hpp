// Users' text in XML, SVG and HTML.
#pragma once

#include <string>
#include <string_view>

namespace katspp::text {

/// Escaped for an element or a quoted attribute. What XML 1.0 cannot hold becomes U+FFFD.
std::string xml_text(std::string_view text);

}  // namespace katspp::text
