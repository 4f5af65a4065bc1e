// Runs the ```sh blocks of each page of the manual, looks for its ```console blocks in what they
// print, and follows its links.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "harness/system/command.hpp"
#include "harness/system/files.hpp"
#include "lib/base/input_file.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::cli {
namespace {

const std::filesystem::path kCheckout = KATSPP_SOURCE_DIR;

std::vector<std::string> manual_pages() {
  std::vector<std::string> pages = {"README.md", "CONTRIBUTING.md"};
  for (const auto& entry : std::filesystem::directory_iterator(kCheckout / "docs")) {
    if (entry.path().extension() == ".md") {
      pages.push_back("docs/" + entry.path().filename().string());
    }
  }
  std::ranges::sort(pages);
  return pages;
}

std::string blocks_in(const std::string& page, const std::string& language) {
  std::istringstream lines(base::read_file(kCheckout / page));
  std::string script;
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```" + language;
    } else if (inside) {
      script += line + '\n';
    }
  }
  return script;
}

std::vector<std::string> pages_with_commands() {
  std::vector<std::string> pages = manual_pages();
  std::erase_if(pages, [](const std::string& page) { return blocks_in(page, "sh").empty(); });
  return pages;
}

using ManualPage = ::testing::TestWithParam<std::string>;

TEST_P(ManualPage, CommandsSucceed) {
  const testing::ScratchFolder scratch;
  std::filesystem::copy(kCheckout / "examples", scratch.path("examples"),
                        std::filesystem::copy_options::recursive);
  const std::string script =
      "PATH=" + system::shell_word(std::filesystem::path(KATSPP_PROGRAM).parent_path().string()) +
      ":$PATH\n" + blocks_in(GetParam(), "sh");
  const system::CommandResult result =
      system::run_command({"bash", "-exc", script}, {}, scratch.path(""));
  ASSERT_TRUE(result.succeeded()) << result.output << result.error_tail;

  std::istringstream shown(blocks_in(GetParam(), "console"));
  std::size_t at = 0;
  for (std::string line; std::getline(shown, line);) {
    at = result.output.find(line, at);
    ASSERT_NE(at, std::string::npos) << "the page shows\n"
                                     << line << "\nbut the output is\n"
                                     << result.output;
    at += line.size();
  }
}

INSTANTIATE_TEST_SUITE_P(Manual, ManualPage, ::testing::ValuesIn(pages_with_commands()),
                         [](const auto& page) {
                           return std::filesystem::path(page.param).stem().string();
                         });

std::string without_code_blocks(std::string text) {
  for (std::size_t start = 0; (start = text.find("```", start)) != std::string::npos;) {
    const std::size_t end = text.find("```", start + 3);
    text.erase(start, end == std::string::npos ? end : end + 3 - start);
  }
  return text;
}

TEST(ManualLinks, LeadToFiles) {
  for (const std::string& page : manual_pages()) {
    const std::string text = without_code_blocks(base::read_file(kCheckout / page));
    for (std::size_t at = 0; (at = text.find("](", at)) != std::string::npos;) {
      at += 2;
      const std::string target = text.substr(at, text.find_first_of(")#", at) - at);
      EXPECT_TRUE(target.starts_with("http") ||
                  std::filesystem::exists((kCheckout / page).parent_path() / target))
          << page << " links to " << target;
    }
  }
}

}  // namespace
}  // namespace katspp::cli
