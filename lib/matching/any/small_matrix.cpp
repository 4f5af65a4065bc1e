#include "lib/matching/any/small_matrix.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "lib/matching/any/refinement.hpp"

namespace katspp::matching {
namespace {

class SmallMatcher {
 public:
  explicit SmallMatcher(const StoredMatrix& matrix)
      : rows_(matrix.rows()), columns_(matrix.columns()) {
    std::visit([&](const auto* entries) { load(matrix, entries); }, matrix.entries);
    std::fill_n(prices_.begin(), columns_, 0);
    std::fill_n(owners_.begin(), columns_, kNoColumn);
  }

  std::optional<LinearAssignment> run() && {
    for (int row = 0; row < rows_; ++row) {
      if (!augment(row)) {
        return std::nullopt;
      }
    }
    return proved();
  }

 private:
  /// Left uninitialised, as clearing all of them would take as long as the solving.
  template <typename Value>
  using Array = std::array<Value, kMostEntriesOfSmallMatrix>;

  template <typename Entry>
  void load(const StoredMatrix& matrix, const Entry* entries) {
    const double factor = matrix.factor;
    if (matrix.lines_are_rows()) {
      std::transform(entries, entries + rows_ * columns_, costs_.begin(),
                     [factor](Entry entry) { return factor * static_cast<double>(entry); });
      return;
    }
    for (int column = 0; column < columns_; ++column) {
      for (int row = 0; row < rows_; ++row) {
        costs_[row * columns_ + column] = factor * static_cast<double>(*entries++);
      }
    }
  }

  [[nodiscard]] double key(int row, int column) const {
    return costs_[row * columns_ + column] + prices_[column];
  }

  /// On a tie, the first that is free. kNoColumn if the row has no entry.
  [[nodiscard]] int cheapest_column(int row) const {
    double least = kInfinity;
    int cheapest = kNoColumn;
    for (int column = 0; column < columns_; ++column) {
      cheapest = key(row, column) < least ? column : cheapest;
      least = std::min(least, key(row, column));
    }
    if (cheapest != kNoColumn && owners_[cheapest] != kNoColumn) {
      for (int column = cheapest + 1; column < columns_; ++column) {
        if (key(row, column) == least && owners_[column] == kNoColumn) {
          return column;
        }
      }
    }
    return cheapest;
  }

  /// Or minus infinity, if the row has an invalid entry.
  [[nodiscard]] double least_key(int row) const {
    double least = kInfinity;
    for (int column = 0; column < columns_; ++column) {
      if (std::isnan(key(row, column))) [[unlikely]] {
        return -kInfinity;
      }
      least = std::min(least, key(row, column));
    }
    return least;
  }

  /// Relaxes the first `open` columns of order_ through the row, and returns the place of the
  /// nearest. `offset` is the row's distance less its dual.
  int relax(int row, double offset, int open) {
    ++work_.rows_scanned;
    double least = kInfinity;
    int nearest = kNoColumn;
    for (int place = 0; place < open; ++place) {
      const int column = order_[place];
      const double through_row = offset + key(row, column);
      const int parent = parents_[column];
      parents_[column] = through_row < distances_[column] ? row : parent;
      const double distance = distances_[column] = std::min(distances_[column], through_row);
      nearest = distance < least ? place : nearest;
      least = std::min(least, distance);
    }
    return nearest;
  }

  /// Dijkstra's method. The columns that it has reached gather at the end of order_.
  bool search(int root, int& end) {
    for (int column = 0; column < columns_; ++column) {
      order_[column] = column;
      parents_[column] = root;
      distances_[column] = key(root, column);
    }
    int open = columns_;
    for (int place = end; owners_[end] != kNoColumn; end = order_[place]) {
      std::swap(order_[place], order_[--open]);
      place = relax(owners_[end], distances_[end] - key(owners_[end], end), open);
      if (place == kNoColumn) {
        return false;
      }
    }
    for (; open < columns_; ++open) {
      prices_[order_[open]] += std::max(distances_[end] - distances_[order_[open]], 0.0);
    }
    return true;
  }

  bool augment(int root) {
    ++work_.rows_scanned;
    ++work_.augmentations;
    int end = cheapest_column(root);
    if (end == kNoColumn) {
      return false;
    }
    parents_[end] = root;
    if (owners_[end] != kNoColumn && !search(root, end)) {
      return false;
    }
    for (held_[root] = kNoColumn; end != kNoColumn;) {
      const int row = owners_[end] = parents_[end];
      std::swap(end, held_[row]);
    }
    return true;
  }

  /// As in refinement, the gap that is good enough follows the median of the chosen costs.
  [[nodiscard]] bool is_negligible(double error, double magnitude) const {
    int nonzero = 0;
    for (int row = 0; row < rows_; ++row) {
      nonzero += costs_[row * columns_ + held_[row]] != 0 ? 1 : 0;
    }
    int large = 0;
    for (int row = 0; row < rows_; ++row) {
      large +=
          error <= kRelativeGap * nonzero * std::abs(costs_[row * columns_ + held_[row]]) ? 1 : 0;
    }
    return error <= kRelativeGap * magnitude && 2 * large > nonzero;
  }

  /// The rows' duals are worked out anew, so that they are feasible whatever the search has done.
  /// An invalid entry or an overflow makes the error infinite or NaN.
  [[nodiscard]] std::optional<LinearAssignment> proved() const {
    LinearAssignment found{.columns = {held_.begin(), held_.begin() + rows_},
                           .row_duals = std::vector<double>(rows_),
                           .column_duals = std::vector<double>(columns_),
                           .work = work_};
    long double cost = 0;
    double magnitude = 0;
    double dual_magnitude = 0;
    for (int row = 0; row < rows_; ++row) {
      const int column = held_[row];
      const double dual = found.row_duals[row] = least_key(row);
      found.column_duals[column] = 0 - prices_[column];
      cost += costs_[row * columns_ + column];
      found.gap += key(row, column) - dual;
      magnitude += std::abs(costs_[row * columns_ + column]);
      dual_magnitude += std::abs(dual) + prices_[column];
    }
    found.cost = static_cast<double>(cost);
    // A key is rounded once in the dual and once in the gap.
    const double error = found.gap + 2 * dual_magnitude / kExactWholes;
    // An error below 1 leaves whole costs exact.
    if (error < 1 && magnitude < kExactWholes && is_negligible(error, magnitude)) {
      return found;
    }
    return std::nullopt;
  }

  int rows_;
  int columns_;
  Work work_;
  Array<double> costs_;
  /// Of each row, its column.
  Array<int> held_;

  // Of each column. A free one has the price 0.
  Array<double> prices_;
  Array<int> owners_;

  // The search in progress.
  Array<double> distances_;
  Array<int> parents_;
  Array<int> order_;
};

}  // namespace

std::optional<LinearAssignment> assign_small(const StoredMatrix& matrix) {
  return SmallMatcher(matrix).run();
}

}  // namespace katspp::matching
