#include "harness/results/record.hpp"

#include <algorithm>
#include <array>

namespace katspp {

std::string_view name_of(Status status) {
  constexpr std::array kNames = {"ok", "failed", "crash", "timeout", "memory", "error"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array kNames = {"pass", "fail", "undecided"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

Cost Record::best_bound() const {
  return std::max(lower_bound.value_or(0), reference ? reference->lower : 0);
}

}  // namespace katspp
