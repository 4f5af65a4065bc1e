// `katspp completion`: a bash completion script, written from the command table.
#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "generators/families.hpp"
#include "harness/cli/arguments/usage.hpp"
#include "harness/cli/commands/commands.hpp"
#include "harness/suite/suite.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/ascii.hpp"

namespace katspp::cli {
namespace {

constexpr std::string_view kCompletionOpening = R"(# Bash completion for katspp.
# shellcheck shell=bash
_katspp() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local flags='' words='' files=''
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then
    current=''
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  case $COMP_CWORD:${COMP_WORDS[1]} in
)";

constexpr std::string_view kCompletionClosing = R"(  esac
  if [[ $current == -* ]]; then
    words="$flags --help"
  fi
  mapfile -t COMPREPLY < <(
    compgen -W "$words" -- "$current"
    if [[ $files ]]; then compgen -f -- "$current"; fi
  )
}
complete -o filenames -F _katspp katspp
)";

/// Joins the names that mean nothing to the shell. Others, such as a placeholder or an odd name in
/// a user's catalog, are not offered.
std::string shell_words(const std::vector<std::string>& names, char separator = ' ') {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-";
  std::string words;
  for (const std::string& name : names) {
    if (name.find_first_not_of(kPlain) == std::string::npos) {
      words += words.empty() ? name : separator + name;
    }
  }
  return words;
}

template <typename Table>
std::string words_of_table(const Table& table) {
  std::vector<std::string> names(table.size());
  std::ranges::transform(table, names.begin(), [](const auto& entry) { return entry.name; });
  return shell_words(names);
}

/// Sets what is offered for a value that help shows as `placeholder`.
std::string offer_for(const std::string& placeholder) {
  if (placeholder.find('|') != std::string::npos) {
    std::vector<std::string> choices;
    std::istringstream parts(placeholder);
    for (std::string choice; std::getline(parts, choice, '|');) {
      // A name in capitals, as in K|fewest, stands for a value.
      if (choice != text::upper_case(choice)) {
        choices.push_back(choice);
      }
    }
    return fmt::format("words='{}'", shell_words(choices));
  }
  if (placeholder.starts_with("FAMILY")) {
    return fmt::format("words='{}'", words_of_table(generators::families()));
  }
  const bool suite = placeholder.find("SUITE") != std::string::npos;
  return fmt::format("words='{}' files=yes", suite ? words_of_table(suite::built_in_suites()) : "");
}

std::string offer_for(const Option& option, const Catalog& catalog) {
  if (option.name == "solver" || option.name == "matcher") {
    return fmt::format("words='{}'", option.name == "solver" ? words_of_table(catalog.solvers())
                                                             : words_of_table(catalog.matchers()));
  }
  return offer_for(option.value);
}

void write_completion_case(std::ostream& out, const Command& command, const Catalog& catalog) {
  std::vector<std::string> all_flags;
  out << fmt::format("    *:{})\n      case $previous in\n", command.name);
  for (const Option& option : command.options) {
    const std::vector<std::string> flags = flags_of(option);
    all_flags.insert(all_flags.end(), flags.begin(), flags.end());
    if (!option.value.empty()) {
      out << fmt::format("        {}) {} ;;\n", shell_words(flags, '|'),
                         offer_for(option, catalog));
    }
  }
  out << fmt::format("        *) flags='{}' {} ;;\n      esac ;;\n", shell_words(all_flags),
                     offer_for(command.operands));
}

int print_completion(const Arguments& /*arguments*/, const Context& context) {
  context.out << kCompletionOpening
              << fmt::format("    1:* | 2:help) flags='--version' words='{}' ;;\n",
                             words_of_table(commands()));
  for (const Command& command : commands()) {
    write_completion_case(context.out, command, context.catalog);
  }
  context.out << kCompletionClosing;
  return kExitOk;
}

}  // namespace

Command completion_command() {
  return {.name = "completion",
          .summary = "Print the script that completes katspp's arguments in bash",
          .examples = {"source <(katspp completion)"},
          .run = print_completion};
}

}  // namespace katspp::cli
