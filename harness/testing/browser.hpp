// Pages as headless Chromium draws them.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <optional>
#include <string>
#include <vector>

#include "harness/system/command.hpp"
#include "katspp/error.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {

/// The markup of the page's <main> once its scripts have run to their end, or nothing if Chromium
/// is not on the PATH.
inline std::optional<std::string> drawn_page(const std::string& path) {
  try {
    system::require_startable("chromium", "");
  } catch (const InputError&) {
    return std::nullopt;
  }
  const ScratchFolder profile;
  std::vector<std::string> words = {"chromium",
                                    "--headless",
                                    "--disable-gpu",
                                    "--disable-quic",
                                    "--no-first-run",
                                    "--disable-background-networking",
                                    "--disable-component-update",
                                    "--disable-sync",
                                    "--user-data-dir=" + profile.path("profile"),
                                    "--dump-dom",
                                    "file://" + path};
  if (geteuid() == 0) {
    words.emplace_back("--no-sandbox");  // Chromium refuses to start as root without it.
  }
  const system::CommandResult result = system::run_command(words, {.seconds = 300});
  const std::size_t start = result.output.find(R"(<body data-drawn="true">)");
  if (start == std::string::npos) {
    ADD_FAILURE() << "the page's script did not finish:\n" << result.error_tail;
    return "";
  }
  const std::size_t main = result.output.find("<main>", start);
  return result.output.substr(main, result.output.find("</main>", main) - main);
}

}  // namespace katspp::testing
