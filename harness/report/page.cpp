#include "harness/report/page.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/system/embedded.hpp"
#include "lib/base/text/names.hpp"
#include "lib/base/text/xml_text.hpp"

namespace katspp::report {
namespace {

std::string_view page_source(std::string_view name) {
  return text::find_named(system::embedded_files(), "embedded file", name).text;
}

/// Without a '<', nothing in the data can end its script element.
std::string json_for_script(const nlohmann::json& data) {
  std::string text;
  for (const char byte : data.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)) {
    if (byte == '<') {
      text += "\\u003c";
    } else {
      text += byte;
    }
  }
  return text;
}

}  // namespace

std::string html_page(std::string_view title, std::string_view script, const nlohmann::json& data) {
  return fmt::format(
      fmt::runtime(page_source("page.html")), fmt::arg("title", text::xml_text(title)),
      fmt::arg("style", page_source("page.css")), fmt::arg("data", json_for_script(data)),
      fmt::arg("charts", page_source("chart.min.js")), fmt::arg("common", page_source("common.js")),
      fmt::arg("script", page_source(script)));
}

void to_json(nlohmann::json& json, const Table& table) {
  json = {{"header", table.header},
          {"alignment", table.alignment},
          {"rows", table.rows},
          {"omitted", table.omitted}};
}

}  // namespace katspp::report
