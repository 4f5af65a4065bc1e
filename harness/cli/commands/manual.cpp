// `katspp manual`: the man page, written from the command table.
#include <fmt/core.h>

#include <ostream>

#include "harness/cli/arguments/usage.hpp"
#include "harness/cli/commands/commands.hpp"
#include "harness/system/build_facts.hpp"
#include "katspp/error.hpp"

namespace katspp::cli {
namespace {

constexpr std::string_view kManualOpening = R"(.nh
.ad l
.SH NAME
katspp \- route several salesmen through an asymmetric cost matrix
.SH SYNOPSIS
.B katspp
.I COMMAND
.RI [ ARGUMENTS ]
.SH DESCRIPTION
.B katspp
finds k paths that together visit every node of a cost matrix, with a lower bound on the optimum.
It also runs suites of instances through its own solvers or yours, and checks every answer.
.PP
Results go to standard output, and notices and progress to standard error.
.SH COMMANDS
)";

constexpr std::string_view kManualClosing = R"(.SH EXIT STATUS
.TP
.B 0
Done, and nothing found.
.TP
.B 1
A finding: a failed check, a crashed or timed-out job, a regression, an invalid solution, or no
feasible solution.
.TP
.B 2
Bad usage or input.
.TP
.B 3
The work could not be finished: a full disk, an interruption, a missing shard, an internal error.
.SH SEE ALSO
The pages in
.I share/doc/katspp
below the installation prefix.
)";

/// Text that roff prints as it is, even at the start of a line.
std::string roff_text(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '\n':
        escaped += "\n\\&";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

void write_manual_entry(std::ostream& out, const Command& command) {
  out << fmt::format(".SS \"katspp {} {}\"\n{}.\n", roff_text(command.name),
                     roff_text(command.operands), roff_text(command.summary));
  for (const Option& option : command.options) {
    std::string flags;
    for (const std::string& flag : flags_of(option)) {
      flags += fmt::format("{}\\fB{}\\fR", flags.empty() ? "" : ", ", roff_text(flag));
    }
    out << fmt::format(".TP\n{} \\fI{}\\fR\n{}\n", flags, roff_text(option.value),
                       roff_text(option.help));
  }
  out << ".PP\nExamples:\n.RS\n.EX\n";
  for (const std::string& example : command.examples) {
    out << roff_text(example) << '\n';
  }
  out << ".EE\n.RE\n";
}

int print_manual(const Arguments& /*arguments*/, const Context& context) {
  context.out
      << fmt::format(
             ".\\\" -*- coding: UTF-8 -*-\n.TH KATSPP 1 \"\" \"katspp {}\" \"User Commands\"\n",
             system::kBuildFacts.version)
      << kManualOpening;
  for (const Command& command : commands()) {
    write_manual_entry(context.out, command);
  }
  context.out << kManualClosing;
  return kExitOk;
}

}  // namespace

Command manual_command() {
  return {.name = "manual",
          .summary = "Print the man page",
          .examples = {"katspp manual | man -l -"},
          .run = print_manual};
}

}  // namespace katspp::cli
