// A subcommand, described once for the parser, --help, the man page and bash completion.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "katspp/catalog.hpp"
#include "lib/base/text/enum_names.hpp"

namespace katspp::cli {

struct Option {
  /// "time-limit" for --time-limit, "k" for -k, and "out,o" for both spellings.
  std::string name;
  /// The value's name in help, such as "SECONDS". Empty for a switch.
  std::string value;
  std::string help;
  bool repeatable = false;
};

/// "-k" for "k", and "--seed" for "seed".
std::string flag_of(std::string_view name);

/// A parsed command line. Options go by their first name. Bad values throw InputError.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

  Arguments(std::vector<std::string> operands, Values values)
      : operands_(std::move(operands)), values_(std::move(values)) {}

  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  /// Every value of a repeatable option.
  [[nodiscard]] std::vector<std::string> texts(std::string_view name) const;
  [[nodiscard]] std::optional<int> integer(std::string_view name, int lowest, int highest) const;
  /// A finite number above zero.
  [[nodiscard]] std::optional<double> positive(std::string_view name) const;
  template <typename Enum, std::size_t Count>
  [[nodiscard]] std::optional<Enum> choice(std::string_view name,
                                           const text::EnumNames<Enum, Count>& names) const {
    const std::optional<std::string> value = text(name);
    return value ? std::optional(names.parse(flag_of(name) + " value", *value)) : std::nullopt;
  }
  /// The value of --seed.
  [[nodiscard]] std::optional<std::uint64_t> seed() const;

 private:
  std::vector<std::string> operands_;
  Values values_;
};

struct Context {
  const Catalog& catalog;
  /// For results.
  std::ostream& out;
  /// For notices and progress.
  std::ostream& err;
};

struct Command {
  std::string name;
  std::string summary;
  /// As help shows them: "FILE SOLUTION", "[SUITE]", "FAMILY [KEY=VALUE...]", "DIR...". Their
  /// number is checked against this.
  std::string operands;
  std::vector<Option> options;
  /// Whole command lines.
  std::vector<std::string> examples;
  /// Returns the exit code, or throws an Error that carries it.
  int (*run)(const Arguments&, const Context&) = nullptr;
};

}  // namespace katspp::cli
