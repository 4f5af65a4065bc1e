#include <fmt/core.h>

#include "generators/families.hpp"
#include "harness/cli/arguments/instance_options.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/io/write.hpp"

namespace katspp::cli {
namespace {

Parameters parameters_of(const std::vector<std::string>& operands) {
  Parameters parameters;
  for (std::size_t i = 1; i < operands.size(); ++i) {
    const std::string& word = operands[i];
    const std::size_t sign = word.find('=');
    if (sign == std::string::npos) {
      throw InputError(
          fmt::format("expected KEY=VALUE, such as n=100, not {}", text::excerpt(word)));
    }
    if (!parameters.emplace(word.substr(0, sign), word.substr(sign + 1)).second) {
      throw InputError(
          fmt::format("the key {} is given twice", text::excerpt(word.substr(0, sign))));
    }
  }
  return parameters;
}

int run_generate(const Arguments& arguments, const Context& context) {
  const generators::Family& family = generators::find_family(arguments.operands().front());
  const Parameters parameters = parameters_of(arguments.operands());
  const std::optional<std::string> out = arguments.text("out");
  if (!out) {
    throw InputError("-o OUT is missing; '-o -' prints instance JSON");
  }
  if (out != "-") {
    io::require_instance_path(*out);
  }
  const Instance instance = generators::generate(family, parameters, arguments.seed().value_or(1));
  if (out == "-") {
    io::write_instance_json(context.out, instance);
  } else {
    write_instance(*out, instance, notices_to(context));
  }
  return kExitOk;
}

}  // namespace

Command generate_command() {
  return {.name = "generate",
          .summary = "Write a seeded instance of a family (see `katspp list families`)",
          .operands = "FAMILY [KEY=VALUE...]",
          .options = {{"seed", "S", "the seed (default 1)"},
                      {"out,o", "OUT", "a .json, .csv, .npy, .atsp or .tsp file, or - for output"}},
          .examples = {"katspp generate detour n=200 k=3 --seed 7 -o detour.json",
                       "katspp generate gap chains=5 length=4 k=2 -o gap.atsp"},
          .run = run_generate};
}

}  // namespace katspp::cli
