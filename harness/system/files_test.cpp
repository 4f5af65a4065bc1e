#include "harness/system/files.hpp"

#include <gtest/gtest.h>

#include "harness/system/command.hpp"

namespace katspp::system {
namespace {

TEST(ShellWord, SurvivesAShell) {
  for (const std::string word : {"plain", "", "it's $(a) `b` \"c\" *; d\n\\"}) {
    EXPECT_EQ(run_command({"sh", "-c", "printf %s " + shell_word(word)}).output, word);
  }
}

}  // namespace
}  // namespace katspp::system
