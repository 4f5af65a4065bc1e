// The columns and rows of the LP. Tails and heads are numbered as in network.hpp.
#pragma once

#include <vector>

namespace katspp::lp {

struct Arc {
  int tail = 0;
  int head = 0;
};

inline bool operator<(Arc a, Arc b) {
  return a.tail != b.tail ? a.tail < b.tail : a.head < b.head;
}

inline bool operator==(Arc a, Arc b) {
  return a.tail == b.tail && a.head == b.head;
}

/// An arc that the LP's solution uses.
struct Flow {
  Arc arc;
  double amount = 0;
};

/// The arcs from `tails` to `heads` carry at most `limit`. Both lists are sorted.
struct Cut {
  std::vector<int> tails;
  std::vector<int> heads;
  int limit = 0;
  /// Tells apart the cuts that one LP has held.
  int serial = 0;
};

}  // namespace katspp::lp
