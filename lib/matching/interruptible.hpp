// Lets a deadline end any matcher, and so any algorithm that spends its time on covers.
#pragma once

#include "katspp/error.hpp"
#include "katspp/matcher.hpp"
#include "lib/base/clock.hpp"

namespace katspp::matching {

class MatchInterrupted : public Unfinished {
 public:
  MatchInterrupted() : Unfinished("the time was up before a matching was found") {}
};

/// `matcher`, but it throws MatchInterrupted on reading a row after the deadline. A small problem
/// is always finished. Both arguments must outlive the result.
Matcher interruptible(const Matcher& matcher, const base::Deadline& deadline);

}  // namespace katspp::matching
