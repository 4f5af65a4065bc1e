// The man page and the completion script, as the program prints them.
#include <gmock/gmock.h>

#include <sstream>

#include "harness/cli/arguments/usage.hpp"
#include "harness/cli/commands/commands.hpp"
#include "harness/system/command.hpp"
#include "lib/base/text/names.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::cli {
namespace {

std::string printed_by(std::string_view command, const Catalog& catalog = Catalog()) {
  std::ostringstream out;
  text::find_named(commands(), "command", command).run(Arguments({}, {}), {catalog, out, out});
  return out.str();
}

/// What bash offers for the last of `words`, in a folder that holds one table.
std::vector<std::string> completions(const std::vector<std::string>& words,
                                     const Catalog& catalog = Catalog()) {
  testing::ScratchFolder folder;
  folder.write("my table.csv", "");
  const std::string script = printed_by("completion", catalog) + R"(
COMP_WORDS=("$0" "$@") COMP_CWORD=$#
_katspp
for word in "${COMPREPLY[@]}"; do echo "$word"; done)";
  std::vector<std::string> arguments = {"bash", "-c", script, "katspp"};
  arguments.insert(arguments.end(), words.begin(), words.end());
  const system::CommandResult result = system::run_command(arguments, {}, folder.path(""));
  EXPECT_EQ(result.error_tail, "");
  std::vector<std::string> offered;
  std::istringstream lines(result.output);
  for (std::string line; std::getline(lines, line);) {
    offered.push_back(line);
  }
  return offered;
}

TEST(Manual, HasEveryCommandOptionAndExample) {
  std::string page = printed_by("manual");
  std::erase(page, '\\');
  for (const Command& command : commands()) {
    const std::size_t start = page.find(".SS \"katspp &" + command.name + " ");
    ASSERT_NE(start, std::string::npos) << command.name;
    const std::string entry = page.substr(start, page.find("\n.RE", start) - start);
    for (const Option& option : command.options) {
      EXPECT_THAT(entry, ::testing::HasSubstr("fB&" + flags_of(option).front() + "fR"));
    }
    EXPECT_THAT(entry, ::testing::HasSubstr(".EX\n&"));
  }
}

TEST(Completion, OffersCommandsOptionsValuesAndFiles) {
  using ::testing::ElementsAre;
  EXPECT_THAT(completions({"so"}), ElementsAre("solve"));
  EXPECT_THAT(completions({"solve", "my"}), ElementsAre("my table.csv"));
  EXPECT_THAT(completions({"solve", "--time"}), ElementsAre("--time-limit"));
  EXPECT_THAT(completions({"solve", "--solver", "bra"}), ElementsAre("branch-cut"));
  EXPECT_THAT(completions({"solve", "--objective", "=", "m"}), ElementsAre("makespan"));
  EXPECT_THAT(completions({"solve", "--from", ""}), ElementsAre("any"));
  EXPECT_THAT(completions({"list", "ma"}), ElementsAre("matchers"));
  EXPECT_THAT(completions({"generate", "det"}), ElementsAre("detour"));
  EXPECT_THAT(completions({"run", "sm"}), ElementsAre("smoke"));
}

TEST(Completion, OffersAUsersSolversUnlessTheShellWouldInterpretTheirNames) {
  Catalog catalog;
  catalog.add(Solver{.name = "my-solver"});
  catalog.add(Solver{.name = "my $HOME's"});
  EXPECT_THAT(completions({"solve", "--solver", "my"}, catalog),
              ::testing::ElementsAre("my-solver"));
}

}  // namespace
}  // namespace katspp::cli
