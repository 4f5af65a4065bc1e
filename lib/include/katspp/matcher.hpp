// The linear assignment problem, and the interface of the back ends that solve it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "katspp/matrix.hpp"
#include "katspp/work.hpp"

namespace katspp {

/// A square cost table that is read through rather than copied.
class AssignmentProblem {
 public:
  virtual ~AssignmentProblem() = default;

  [[nodiscard]] virtual int size() const = 0;
  /// No present entry is dearer.
  [[nodiscard]] virtual Cost max_cost() const = 0;
  /// Whether rows are read as int32_t; otherwise they are read as int64_t.
  [[nodiscard]] virtual bool is_narrow() const = 0;
  /// One entry, or kMissing.
  [[nodiscard]] virtual Cost at(int row, int column) const = 0;
  /// The size() entries of a row, with kMissingEntry for those missing. The result points into the
  /// stored matrix or into `scratch`, which must hold size() entries. Call the overload that
  /// is_narrow() names.
  virtual const std::int32_t* row(int row, std::int32_t* scratch) const = 0;
  virtual const std::int64_t* row(int row, std::int64_t* scratch) const = 0;
  /// A hint: this many final rows are alike, and so are this many final columns.
  [[nodiscard]] virtual int repeated() const { return 0; }
};

/// The plain assignment problem on a matrix, diagonal included. The matrix must outlive it.
class MatrixAssignment final : public AssignmentProblem {
 public:
  explicit MatrixAssignment(const CostMatrix& costs) : costs_(&costs) {}

  [[nodiscard]] int size() const override { return costs_->size(); }
  [[nodiscard]] Cost max_cost() const override { return costs_->max_cost(); }
  [[nodiscard]] bool is_narrow() const override { return costs_->is_narrow(); }
  [[nodiscard]] Cost at(int row, int column) const override { return (*costs_)(row, column); }
  const std::int32_t* row(int row, std::int32_t* /*scratch*/) const override {
    return costs_->row<std::int32_t>(row).data();
  }
  const std::int64_t* row(int row, std::int64_t* /*scratch*/) const override {
    return costs_->row<std::int64_t>(row).data();
  }

 private:
  const CostMatrix* costs_;
};

/// An optimal assignment with its proof: row_duals[i] + column_duals[j] ≤ at(i, j) for every
/// present entry, and all the duals sum to `cost`.
struct Assignment {
  /// The column of each row.
  std::vector<int> columns;
  Cost cost = 0;
  std::vector<Cost> row_duals;
  std::vector<Cost> column_duals;
  Work work;
};

struct MatchOptions {
  /// Empty, or column duals of a similar problem to start from. A back end may ignore them.
  std::span<const Cost> start_duals;
  int threads = 1;
};

/// A back end. It keeps no state between calls, so one serves many threads.
struct Matcher {
  std::string name;
  std::string summary;
  /// Returns nothing if no perfect matching exists.
  std::function<std::optional<Assignment>(const AssignmentProblem&, const MatchOptions&)> match;
  /// False if MatchOptions::threads has no effect; a user who sets it is then told so.
  bool uses_threads = true;
};

}  // namespace katspp
