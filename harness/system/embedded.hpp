// Text files that the build compiles in: the built-in suites, the report's page, and Chart.js.
#pragma once

#include <string_view>
#include <vector>

namespace katspp::system {

struct EmbeddedFile {
  /// Without its folder: "smoke.toml".
  std::string_view name;
  std::string_view text;
};

const std::vector<EmbeddedFile>& embedded_files();

}  // namespace katspp::system
