#include "harness/reference/hall.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace katspp::reference {
namespace {

constexpr int kUnmatched = -1;

struct Matching {
  std::vector<int> row_of;
  std::vector<int> column_of;
};

/// Matches `root` along an alternating path. If there is none, returns the rows that the search
/// reached, whose columns are all taken by the others among them.
std::vector<int> augment_from(int root, const HasEntry& has_entry, Matching& matching) {
  const auto size = static_cast<int>(matching.row_of.size());
  std::vector<int> reached_from(size, kUnmatched);
  std::vector<int> rows = {root};
  for (std::size_t next = 0; next < rows.size(); ++next) {
    for (int column = 0; column < size; ++column) {
      if (reached_from[column] != kUnmatched || !has_entry(rows[next], column)) {
        continue;
      }
      reached_from[column] = rows[next];
      if (matching.row_of[column] != kUnmatched) {
        rows.push_back(matching.row_of[column]);
        continue;
      }
      for (int free = column; free != kUnmatched;) {
        const int row = reached_from[free];
        matching.row_of[free] = row;
        free = std::exchange(matching.column_of[row], free);
      }
      return {};
    }
  }
  return rows;
}

}  // namespace

std::vector<int> find_hall_violator(int size, const HasEntry& has_entry) {
  Matching matching{std::vector(size, kUnmatched), std::vector(size, kUnmatched)};
  for (int row = 0; row < size; ++row) {
    if (std::vector<int> rows = augment_from(row, has_entry, matching); !rows.empty()) {
      return rows;
    }
  }
  return {};
}

bool is_hall_violator(int size, const HasEntry& has_entry, const std::vector<int>& rows) {
  const std::set<int> distinct(rows.begin(), rows.end());
  std::size_t columns = 0;
  for (int column = 0; column < size; ++column) {
    const auto is_usable = [&](int row) { return has_entry(row, column); };
    columns += std::ranges::any_of(distinct, is_usable) ? 1 : 0;
  }
  return columns < distinct.size();
}

}  // namespace katspp::reference
