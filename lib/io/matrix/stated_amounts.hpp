// Service and limits on length as files and users state them, brought to the scale of the costs.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lib/io/bytes/source.hpp"
#include "lib/io/matrix/number.hpp"

namespace katspp::io {

/// In the input's units, and none negative. What is absent stays as the problem has it.
struct StatedAmounts {
  /// One for all nodes, or one for each.
  std::vector<Number> service;
  std::optional<Number> max_length;
  std::optional<Number> max_travel;
};

struct ScaledProblem {
  Problem problem;
  /// The scale of its amounts, which is finer than the instance's if the service calls for that.
  int decimals = 0;
  /// Otherwise no scale holds both it and the costs, and it was rounded up.
  bool service_is_exact = true;
  /// Otherwise one was rounded down, which admits the same paths.
  bool limits_are_exact = true;
};

/// `problem`, which is at the instance's scale, with these amounts. Throws InputError for a service
/// that is too large beside the costs.
ScaledProblem with_amounts(Problem problem, const StatedAmounts& amounts, const Instance& instance);

/// Gives the instance this problem, and its costs this scale. What was known of it is forgotten.
void adopt_problem(ScaledProblem scaled, Instance& instance);

/// Both steps for the amounts that a file states, with a notice of any rounding.
void adopt_amounts(const Source& source, const StatedAmounts& amounts, Instance& instance);

/// Refuses a part of the file's text that is no number, or is negative.
Number read_amount(const Source& source, std::string_view text, std::string_view what);

/// For the formats whose own programs leave service out of a route's cost.
void notice_service(const Source& source, const Problem& problem);

}  // namespace katspp::io
