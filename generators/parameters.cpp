#include "generators/parameters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/base/text/names.hpp"
#include "lib/base/text/numbers.hpp"
#include "lib/model/option_names.hpp"

namespace katspp::generators {
namespace {

const std::string& text_parameter(const Parameters& parameters, std::string_view key) {
  const auto found = parameters.find(key);
  if (found == parameters.end()) {
    throw InputError(fmt::format("the key '{}' is missing", key));
  }
  return found->second;
}

}  // namespace

std::int64_t whole_parameter(const Parameters& parameters, std::string_view key,
                             std::int64_t lowest, std::int64_t highest) {
  const std::string& text = text_parameter(parameters, key);
  const std::optional<std::int64_t> value = text::to_number<std::int64_t>(text);
  if (!value || *value < lowest || *value > highest) {
    throw InputError(fmt::format("'{}' is '{}', but must be a whole number from {} to {}", key,
                                 text, lowest, highest));
  }
  return *value;
}

const std::string& choice_parameter(const Parameters& parameters, std::string_view key,
                                    const std::vector<std::string>& valid) {
  const std::string& text = text_parameter(parameters, key);
  if (std::ranges::find(valid, text) == valid.end()) {
    throw InputError(text::unknown_name_message(fmt::format("'{}' value", key), text, valid));
  }
  return text;
}

ParameterSpec n_spec() {
  return {"n", "the number of nodes", "20"};
}

int n_parameter(const Parameters& parameters) {
  return int_parameter(parameters, "n", 1, kMaxNodes);
}

ParameterSpec k_spec() {
  return {"k", "the number of paths, or fewest", "1"};
}

int k_parameter(const Parameters& parameters) {
  return int_parameter(parameters, "k", 1, kMaxPaths);
}

ParameterSpec objective_spec() {
  return {"objective", "sum or makespan", "sum"};
}

Objective objective_parameter(const Parameters& parameters) {
  return model::kObjectiveNames.parse("'objective' value", text_parameter(parameters, "objective"));
}

int allowed_node_count(std::int64_t count, std::string_view keys) {
  if (count > kMaxNodes) {
    throw InputError(fmt::format("{} give {} nodes, but the limit is {}", keys, count, kMaxNodes));
  }
  return static_cast<int>(count);
}

}  // namespace katspp::generators
