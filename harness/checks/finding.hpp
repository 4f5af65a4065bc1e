// What a check function returns, and the words for it.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>

#include "harness/reference/certificate.hpp"
#include "katspp/instance.hpp"
#include "katspp/verdict.hpp"
#include "lib/base/int128.hpp"
#include "lib/model/path_faults.hpp"

namespace katspp::checks {

struct Finding {
  Verdict verdict = Verdict::kPass;
  std::string detail;
  std::optional<ClaimOnOptimum> claim;
};

/// Nothing if the check does not apply.
using Outcome = std::optional<Finding>;

using model::cost_text;
using model::node_text;
using reference::Fault;

inline Finding passed() {
  return {};
}

template <typename... Values>
Finding failed(fmt::format_string<Values...> text, Values&&... values) {
  return {Verdict::kFail, fmt::format(text, std::forward<Values>(values)...)};
}

template <typename... Values>
Finding undecided(fmt::format_string<Values...> text, Values&&... values) {
  return {Verdict::kUndecided, fmt::format(text, std::forward<Values>(values)...)};
}

inline Finding finding_of(const reference::Fault& fault) {
  return fault ? Finding{Verdict::kFail, *fault} : passed();
}

/// Says that the costs and nodes in the outcome's sentence are those of the plain form.
inline Outcome in_plain_terms(Outcome outcome) {
  if (outcome && !outcome->detail.empty()) {
    outcome->detail.insert(0, "in the plain form, ");
  }
  return outcome;
}

inline Cost dearest_service(const Problem& problem) {
  return problem.service.empty() ? 0 : *std::ranges::max_element(problem.service);
}

/// For a positive number.
inline int floor_log2(std::int64_t number) {
  int log = 0;
  while ((number /= 2) > 0) {
    ++log;
  }
  return log;
}

}  // namespace katspp::checks
