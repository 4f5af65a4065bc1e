#include "harness/cli/arguments/common_options.hpp"

#include <ostream>

namespace katspp::cli {

Option json_option() {
  return {"json", "", "print one JSON document"};
}

std::vector<Option> joined_options(std::initializer_list<std::vector<Option>> groups) {
  std::vector<Option> options;
  for (const std::vector<Option>& group : groups) {
    options.insert(options.end(), group.begin(), group.end());
  }
  return options;
}

NoticeSink notices_to(const Context& context) {
  return [&err = context.err](const std::string& text) { err << "notice: " << text << '\n'; };
}

}  // namespace katspp::cli
