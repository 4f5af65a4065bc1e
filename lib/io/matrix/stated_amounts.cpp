#include "lib/io/matrix/stated_amounts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"

namespace katspp::io {
namespace {

/// No path is as long as a missing arc, so a greater limit says no more than this one.
constexpr Cost kLoosestLimit = kMissing - 1;

Number stored_number(Cost units, int decimals) {
  return {.digits = static_cast<std::uint64_t>(units), .places = decimals};
}

Scaled limit_at(Number limit, int decimals) {
  bool exact = true;
  for (; limit.places > decimals && limit.digits > 0; --limit.places) {
    exact = exact && limit.digits % 10 == 0;
    limit.digits /= 10;
  }
  return {std::min(scaled_up(limit, decimals).units, kLoosestLimit), exact};
}

/// The coarsest scale, from the instance's on, at which the service is exact. Failing that, the
/// finest at which a stop and the arc into it stay within the limit on one cost.
int decimals_for_service(const std::vector<Number>& service, const Instance& instance) {
  const Number dearest_arc = stored_number(instance.costs.max_cost(), instance.decimals);
  const auto fits = [&](int decimals) {
    const Cost room = kMaxCost - scaled_up(dearest_arc, decimals).units;
    return std::ranges::all_of(service,
                               [&](Number it) { return scaled_up(it, decimals).units <= room; });
  };
  int decimals = instance.decimals;
  if (!fits(decimals)) {
    throw InputError(fmt::format(
        "the service is too large: beside costs with {}, it and the dearest arc may add up to {}",
        text::counted(decimals, "decimal place"), format_cost(kMaxCost, decimals)));
  }
  const auto is_exact = [&](Number it) { return scaled_up(it, decimals).exact; };
  while (decimals < kMaxDecimals && !std::ranges::all_of(service, is_exact) && fits(decimals + 1)) {
    ++decimals;
  }
  return decimals;
}

template <typename Entry>
CostMatrix multiplied_costs(int size, std::vector<Entry> entries, Cost factor) {
  for (Entry& entry : entries) {
    entry = entry == kMissingEntry<Entry> ? entry : static_cast<Entry>(entry * factor);
  }
  return {size, std::move(entries)};
}

void multiply_costs(CostMatrix& costs, Cost factor) {
  const int size = costs.size();
  if (costs.is_narrow() && costs.max_cost() * factor >= kMissingEntry<std::int32_t>) {
    // Setting an entry that needs 64 bits widens them all.
    const Cost corner = costs(0, 0);
    costs.set(0, 0, kMaxCost);
    costs.set(0, 0, corner);
  }
  costs = costs.is_narrow()
              ? multiplied_costs(size, std::move(costs).release<std::int32_t>(), factor)
              : multiplied_costs(size, std::move(costs).release<std::int64_t>(), factor);
}

}  // namespace

ScaledProblem with_amounts(Problem problem, const StatedAmounts& amounts,
                           const Instance& instance) {
  ScaledProblem scaled{std::move(problem), decimals_for_service(amounts.service, instance)};
  if (!amounts.service.empty()) {
    std::vector<Cost>& service = scaled.problem.service;
    service.clear();
    for (const Number amount : amounts.service) {
      const Scaled cost = scaled_up(amount, scaled.decimals);
      service.push_back(cost.units);
      scaled.service_is_exact = scaled.service_is_exact && cost.exact;
    }
    const Cost most = *std::ranges::max_element(service);
    service.resize(most > 0 ? instance.costs.size() : 0, most);
  }
  const auto set_limit = [&](std::optional<Cost>& limit, const std::optional<Number>& stated) {
    if (stated || limit) {
      const Scaled cost =
          limit_at(stated ? *stated : stored_number(*limit, instance.decimals), scaled.decimals);
      limit = cost.units;
      scaled.limits_are_exact = scaled.limits_are_exact && cost.exact;
    }
  };
  set_limit(scaled.problem.limits.max_length, amounts.max_length);
  set_limit(scaled.problem.limits.max_travel, amounts.max_travel);
  return scaled;
}

void adopt_problem(ScaledProblem scaled, Instance& instance) {
  if (scaled.decimals > instance.decimals) {
    multiply_costs(instance.costs,
                   static_cast<Cost>(kPowersOfTen[scaled.decimals - instance.decimals]));
  }
  instance.decimals = scaled.decimals;
  instance.problem = std::move(scaled.problem);
  instance.known = {};
}

void adopt_amounts(const Source& source, const StatedAmounts& amounts, Instance& instance) {
  ScaledProblem scaled;
  try {
    scaled = with_amounts(instance.problem, amounts, instance);
  } catch (const InputError& error) {
    source.fail(error.what());
  }
  const std::string places = text::counted(scaled.decimals, "decimal place");
  if (!scaled.service_is_exact) {
    source.notice("the service has more digits than fit, and is rounded up to " + places);
  }
  if (!scaled.limits_are_exact) {
    source.notice(fmt::format("a limit is rounded down to {}, as the costs have no more", places));
  }
  adopt_problem(std::move(scaled), instance);
}

Number read_amount(const Source& source, std::string_view text, std::string_view what) {
  const std::optional<Number> number = parse_number(text);
  if (!number || number->negative) {
    source.fail_at(text, fmt::format("{} must be a number that is not negative, not {}", what,
                                     text::excerpt(text)));
  }
  return *number;
}

void notice_service(const Source& source, const Problem& problem) {
  if (!problem.service.empty()) {
    source.notice("the service times are part of each path's cost, unless --service 0 is given");
  }
}

}  // namespace katspp::io
