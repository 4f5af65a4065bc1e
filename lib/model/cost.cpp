#include "katspp/cost.hpp"

namespace katspp {

std::string format_cost(Cost cost, int decimals) {
  if (decimals == 0) {
    return std::to_string(cost);
  }
  const auto places = static_cast<std::size_t>(decimals);
  std::string text = std::to_string(cost);
  const std::size_t sign = cost < 0 ? 1 : 0;
  if (text.size() - sign <= places) {
    text.insert(sign, places + 1 - (text.size() - sign), '0');
  }
  text.insert(text.size() - places, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') {
    text.pop_back();
  }
  return text;
}

}  // namespace katspp
