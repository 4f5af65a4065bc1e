#include "harness/cli/arguments/usage.hpp"

#include <fmt/core.h>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <sstream>

#include "lib/base/text/names.hpp"

namespace katspp::cli {
namespace {

namespace po = boost::program_options;

constexpr unsigned kHelpColumns = 100;

std::string key_of(const Option& option) {
  return option.name.substr(0, option.name.find(','));
}

po::options_description describe_options(const Command& command) {
  po::options_description description("Options", kHelpColumns, kHelpColumns * 2 / 3);
  for (const Option& option : command.options) {
    const std::string name = option.name.size() == 1 ? "," + option.name : option.name;
    if (option.value.empty()) {
      description.add_options()(name.c_str(), option.help.c_str());
    } else {
      description.add_options()(name.c_str(), po::value<std::string>()->value_name(option.value),
                                option.help.c_str());
    }
  }
  description.add_options()("help,h", "print this help");
  return description;
}

std::vector<po::option> split_words(const Command& command, const std::vector<std::string>& words) {
  // Without guessing, a new option can never change what an abbreviation in a script means.
  constexpr int kStyle =
      po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  const po::options_description description = describe_options(command);
  try {
    return po::command_line_parser(words).options(description).style(kStyle).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> valid;
    valid.reserve(command.options.size());
    for (const Option& option : command.options) {
      valid.push_back(flag_of(key_of(option)));
    }
    throw InputError(text::unknown_name_message("option", error.get_option_name(), valid));
  } catch (const po::invalid_command_line_syntax& error) {
    const bool has_extra = error.kind() == po::invalid_syntax::extra_parameter;
    // Boost writes two dashes even before a name of one letter.
    std::string name = error.get_option_name();
    name.erase(0, name.find_first_not_of('-'));
    throw InputError(flag_of(name) + (has_extra ? " takes no value" : " needs a value"));
  } catch (const po::error&) {
    throw InputError(
        fmt::format("the options cannot be read; see 'katspp {} --help'", command.name));
  }
}

void require_operands(const Command& command, const std::vector<std::string>& operands) {
  std::size_t named = 0;
  std::istringstream names(command.operands);
  const std::string usage = fmt::format("usage: katspp {} {}", command.name, command.operands);
  for (std::string name; names >> name; ++named) {
    if (named >= operands.size() && name.front() != '[') {
      throw InputError(fmt::format("{} is missing; {}", name, usage));
    }
  }
  if (operands.size() > named && command.operands.find("...") == std::string::npos) {
    throw InputError(fmt::format("unexpected argument '{}'; {}", operands[named], usage));
  }
}

}  // namespace

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> operands;
  Arguments::Values values;
  for (const po::option& parsed : split_words(command, words)) {
    if (parsed.position_key >= 0) {
      operands.push_back(parsed.value.front());
    } else {
      const std::string key = parsed.string_key.substr(parsed.string_key.find_first_not_of('-'));
      values[key].push_back(parsed.value.empty() ? "" : parsed.value.front());
    }
  }
  for (const Option& option : command.options) {
    const auto given = values.find(key_of(option));
    if (given != values.end() && given->second.size() > 1 && !option.repeatable &&
        !option.value.empty()) {
      throw InputError(fmt::format("{} is given more than once", flag_of(given->first)));
    }
  }
  if (!values.contains("help")) {
    require_operands(command, operands);
  }
  return {std::move(operands), std::move(values)};
}

std::vector<std::string> flags_of(const Option& option) {
  std::vector<std::string> flags = {flag_of(key_of(option))};
  if (const std::size_t comma = option.name.find(','); comma != std::string::npos) {
    flags.push_back(flag_of(option.name.substr(comma + 1)));
  }
  return flags;
}

std::string command_help(const Command& command) {
  std::ostringstream help;
  help << fmt::format("Usage: katspp {} {}{}[OPTIONS]\n\n{}\n\n", command.name, command.operands,
                      command.operands.empty() ? "" : " ", command.summary)
       << describe_options(command) << "\nExamples:\n";
  for (const std::string& example : command.examples) {
    help << "  " << example << '\n';
  }
  return help.str();
}

std::string program_help(const std::vector<Command>& commands) {
  std::string help =
      "Usage: katspp COMMAND [ARGUMENTS]\n\n"
      "Routes several salesmen through an asymmetric cost matrix, and tests solvers that do.\n\n"
      "Commands:\n";
  for (const Command& command : commands) {
    help += fmt::format("  {:<10} {}\n", command.name, command.summary);
  }
  return help +
         "\nExamples:\n"
         "  katspp solve deliveries.csv -k 2 --objective makespan\n"
         "  katspp run smoke\n\n"
         "'katspp COMMAND --help' describes a command, and 'katspp --version' the program.\n"
         "Exit codes: 0 done, 1 a finding, 2 bad usage or input, 3 unfinished.\n";
}

}  // namespace katspp::cli
