// A page in one file that works offline: its data as JSON, and the scripts that draw it.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "harness/report/text.hpp"

namespace katspp::report {

/// `script` names a file of report/page/. Text in `title` and `data` never becomes markup.
std::string html_page(std::string_view title, std::string_view script, const nlohmann::json& data);

/// As drawTable in common.js reads it.
void to_json(nlohmann::json& json, const Table& table);

}  // namespace katspp::report
