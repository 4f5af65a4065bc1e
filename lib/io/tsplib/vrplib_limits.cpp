#include "lib/io/tsplib/vrplib_limits.hpp"

#include <fmt/core.h>

#include <ostream>

#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/stated_amounts.hpp"

namespace katspp::io {
namespace {

Number scaled_amount(const Source& source, std::string_view text, std::string_view what,
                     int scale) {
  Number amount = read_amount(source, text, what);
  // Digits go only where the product would have more than any cost.
  for (; amount.digits > UINT64_MAX / scale; amount.digits /= 10) {
    --amount.places;
  }
  amount.digits *= scale;
  return amount;
}

/// Each line holds a node and its time.
std::vector<Number> read_service_section(const Source& source, std::string_view section, int size,
                                         int first_number, int scale) {
  std::vector<Number> service(size);
  std::vector<bool> given(size);
  const std::string_view whole = section;
  for (std::string_view word = text::take_word(section); !word.empty() && word != "-1";
       word = text::take_word(section)) {
    const std::int64_t node = parse_whole(word).value_or(-1) - first_number;
    if (node < 0 || node >= size || given[node]) {
      source.fail_at(word, fmt::format("in SERVICE_TIME_SECTION, {} is no node or is given twice",
                                       text::excerpt(word)));
    }
    given[node] = true;
    service[node] = scaled_amount(source, text::take_word(section), "a service time", scale);
  }
  // Some files leave out the depot.
  if (const auto count = std::ranges::count(given, true); count + 1 < size) {
    source.fail_at(whole, fmt::format("SERVICE_TIME_SECTION has {} of the {} nodes", count, size));
  }
  return service;
}

}  // namespace

bool is_limit_keyword(std::string_view keyword) {
  return text::is_one_of(keyword, {"DISTANCE", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE",
                                   "SERVICE_TIME", "SERVICE_TIME_SECTION"});
}

void read_vrplib_limits(const Source& source, const TsplibFile& file, int first_number, int scale,
                        Instance& instance) {
  const auto amount = [&](std::string_view keyword) -> std::optional<Number> {
    const std::optional<std::string_view> text = file.find(keyword);
    const Number number = text ? scaled_amount(source, *text, keyword, scale) : Number();
    if (text && number.digits == 0 && keyword != "SERVICE_TIME") {
      source.notice(fmt::format("a {} of 0 is read as no limit", keyword));
    }
    return number.digits > 0 ? std::optional(number) : std::nullopt;
  };
  StatedAmounts amounts{.max_length = amount("DISTANCE"),
                        .max_travel = amount("VEHICLES_MAX_DISTANCE")};
  if (const std::optional<Number> duration = amount("VEHICLES_MAX_DURATION");
      duration && (!amounts.max_length || real_of(*duration) < real_of(*amounts.max_length))) {
    amounts.max_length = duration;
  }
  const std::optional<std::string_view> section = file.find("SERVICE_TIME_SECTION");
  if (const std::optional<Number> service = amount("SERVICE_TIME")) {
    amounts.service = {*service};
    if (section) {
      source.notice("SERVICE_TIME holds in place of SERVICE_TIME_SECTION, as in LKH");
    }
  } else if (section) {
    amounts.service =
        read_service_section(source, *section, instance.costs.size(), first_number, scale);
  }
  adopt_amounts(source, amounts, instance);
  notice_service(source, instance.problem);
}

Problem tsplib_problem(const Problem& problem) {
  const bool round_trips = problem.from.size() == 1 && problem.from == problem.to;
  Problem kept =
      round_trips ? Problem::between(problem.from[0], problem.from[0], problem.k) : Problem();
  if (round_trips) {
    const auto positive = [](std::optional<Cost> limit) {
      return limit > 0 ? limit : std::nullopt;
    };
    kept.limits = {.max_length = positive(problem.limits.max_length),
                   .max_travel = positive(problem.limits.max_travel)};
    kept.service = problem.service;
    kept.fewest = problem.fewest && kept.limits.any();
  }
  return kept;
}

void write_vrplib_fleet(std::ostream& out, const Problem& problem, int decimals) {
  const PathLimits& limits = problem.limits;
  // A limit without a number of vehicles asks for the fewest.
  if (!problem.fewest && (problem.k > 1 || limits.any())) {
    out << fmt::format("VEHICLES: {}\n", problem.k);
  }
  if (limits.max_length) {
    out << fmt::format("DISTANCE: {}\n", format_cost(*limits.max_length, decimals));
  }
  if (limits.max_travel) {
    out << fmt::format("VEHICLES_MAX_DISTANCE: {}\n", format_cost(*limits.max_travel, decimals));
  }
}

void write_vrplib_service(std::ostream& out, const Problem& problem, int decimals) {
  out << (problem.service.empty() ? "" : "SERVICE_TIME_SECTION\n");
  int number = 0;
  for (const Cost cost : problem.service) {
    out << fmt::format("{} {}\n", ++number, format_cost(cost, decimals));
  }
}

}  // namespace katspp::io
