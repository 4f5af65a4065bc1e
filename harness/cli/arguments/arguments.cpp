#include <fmt/core.h>

#include <cmath>

#include "harness/cli/arguments/command.hpp"
#include "lib/base/text/numbers.hpp"

namespace katspp::cli {
namespace {

[[noreturn]] void refuse_value(std::string_view name, const std::string& value,
                               std::string_view wanted) {
  throw InputError(fmt::format("{} must be {}, not '{}'", flag_of(name), wanted, value));
}

}  // namespace

std::string flag_of(std::string_view name) {
  return fmt::format("{}{}", name.size() == 1 ? "-" : "--", name);
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  const std::vector<std::string> all = texts(name);
  return all.empty() ? std::nullopt : std::optional(all.back());
}

std::vector<std::string> Arguments::texts(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::optional<int> Arguments::integer(std::string_view name, int lowest, int highest) const {
  const std::optional<std::string> value = text(name);
  if (!value) {
    return std::nullopt;
  }
  const std::optional<int> number = text::to_number<int>(*value);
  if (!number || *number < lowest || *number > highest) {
    refuse_value(name, *value, fmt::format("a whole number from {} to {}", lowest, highest));
  }
  return number;
}

std::optional<double> Arguments::positive(std::string_view name) const {
  const std::optional<std::string> value = text(name);
  if (!value) {
    return std::nullopt;
  }
  const std::optional<double> number = text::to_number<double>(*value);
  if (!number || !std::isfinite(*number) || *number <= 0) {
    refuse_value(name, *value, "a number above 0");
  }
  return number;
}

std::optional<std::uint64_t> Arguments::seed() const {
  const std::optional<std::string> value = text("seed");
  if (!value) {
    return std::nullopt;
  }
  const std::optional<std::uint64_t> number = text::to_number<std::uint64_t>(*value);
  if (!number) {
    refuse_value("seed", *value, "a whole number from 0 to 2^64 - 1");
  }
  return number;
}

}  // namespace katspp::cli
