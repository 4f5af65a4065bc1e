#include "lib/matching/any/integer_problems.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lib/matching/any/arc_matcher.hpp"
#include "lib/matching/any/stopping.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/matching/own_matchers.hpp"
#include "lib/matching/partial_assignment.hpp"

namespace katspp::matching {
namespace {

const Matcher& chosen(const AssignOptions& options) {
  return options.matcher != nullptr ? *options.matcher : built_in_matchers().front();
}

/// By its function, since a user's matcher may have any name.
bool is_chosen(MatchFunction function, const AssignOptions& options) {
  const auto* target = chosen(options).match.target<MatchFunction>();
  return target != nullptr && *target == function;
}

/// A problem of 32-bit costs whose rows from `rows` on cost 0 in every column.
class PaddedProblem : public AssignmentProblem {
 public:
  PaddedProblem(int rows, int size, Cost max_cost, const AssignOptions& options)
      : rows_(rows), size_(size), max_cost_(max_cost), options_(&options) {}

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] Cost max_cost() const override { return max_cost_; }
  [[nodiscard]] bool is_narrow() const override { return true; }
  [[nodiscard]] Cost at(int row, int column) const override {
    throw_if_stopped(options_->stop);
    const std::int32_t entry = row < rows_ ? given_entry(row, column) : 0;
    return entry == kMissingEntry<std::int32_t> ? kMissing : entry;
  }
  const std::int32_t* row(int row, std::int32_t* scratch) const override {
    throw_if_stopped(options_->stop);
    if (row < rows_) {
      return given_row(row, scratch);
    }
    std::fill_n(scratch, size_, 0);
    return scratch;
  }
  const std::int64_t* row(int row, std::int64_t* scratch) const override {
    for (int column = 0; column < size_; ++column) {
      scratch[column] = at(row, column);
    }
    return scratch;
  }
  /// The hint speaks of the final columns too, but our own matchers use it only for the rows.
  [[nodiscard]] int repeated() const override {
    return takes_rectangles(*options_) || is_chosen(match_auction, *options_) ? size_ - rows_ : 0;
  }

 private:
  [[nodiscard]] virtual std::int32_t given_entry(int row, int column) const = 0;
  virtual const std::int32_t* given_row(int row, std::int32_t* scratch) const = 0;

  int rows_;
  int size_;
  Cost max_cost_;
  const AssignOptions* options_;
};

class PaddedRectangle final : public PaddedProblem {
 public:
  PaddedRectangle(const Rectangle& costs, const AssignOptions& options)
      : PaddedProblem(costs.rows, costs.columns, costs.max_cost, options),
        entries_(costs.entries) {}

 private:
  [[nodiscard]] std::int32_t given_entry(int row, int column) const override {
    return given_row(row, nullptr)[column];
  }
  const std::int32_t* given_row(int row, std::int32_t* /*scratch*/) const override {
    return entries_ + static_cast<std::size_t>(row) * size();
  }

  const std::int32_t* entries_;
};

class PaddedArcs final : public PaddedProblem {
 public:
  /// The arcs of each row must be in the order of their columns.
  PaddedArcs(const ArcTable<Cost>& costs, Cost max_cost, const AssignOptions& options)
      : PaddedProblem(costs.rows(), costs.columns(), max_cost, options), costs_(&costs) {}

 private:
  [[nodiscard]] std::int32_t given_entry(int row, int column) const override {
    const auto arcs = costs_->arcs(row);
    Cost least = kMissingEntry<std::int32_t>;
    for (auto arc = std::ranges::lower_bound(arcs, column, {}, &ArcTable<Cost>::Arc::column);
         arc != arcs.end() && arc->column == column; ++arc) {
      least = std::min(least, arc->cost);
    }
    return static_cast<std::int32_t>(least);
  }
  const std::int32_t* given_row(int row, std::int32_t* scratch) const override {
    std::fill_n(scratch, size(), kMissingEntry<std::int32_t>);
    for (const auto& [cost, column] : costs_->arcs(row)) {
      scratch[column] = std::min(scratch[column], static_cast<std::int32_t>(cost));
    }
    return scratch;
  }

  const ArcTable<Cost>* costs_;
};

bool is_assignment_of(const AssignmentProblem& problem, const std::vector<int>& columns) {
  if (std::ssize(columns) != problem.size()) {
    return false;
  }
  std::vector<bool> taken(columns.size());
  for (int row = 0; row < problem.size(); ++row) {
    const int column = columns[row];
    if (column < 0 || column >= problem.size() || taken[column] ||
        problem.at(row, column) == kMissing) {
      return false;
    }
    taken[column] = true;
  }
  return true;
}

/// Drops the further rows. Their columns have the highest dual, which becomes 0.
Assignment without_padding(Assignment found, int rows) {
  found.columns.resize(rows);
  found.row_duals.resize(rows);
  const auto bounded = [](Cost dual) { return std::clamp(dual, -kMissing, kMissing); };
  const Cost highest = bounded(*std::ranges::max_element(found.column_duals));
  for (Cost& dual : found.row_duals) {
    dual = bounded(dual) + highest;
  }
  for (Cost& dual : found.column_duals) {
    dual = bounded(dual) - highest;
  }
  return found;
}

std::optional<Assignment> match_square(const PaddedProblem& problem, const AssignOptions& options) {
  const Matcher& matcher = chosen(options);
  if (problem.size() > kMaxNodes && !takes_rectangles(options)) {
    throw InputError(fmt::format(
        "the matcher '{}' needs a square matrix, and {} columns are more than its limit of {}; "
        "use auto",
        matcher.name, problem.size(), kMaxNodes));
  }
  std::optional<Assignment> found = matcher.match(problem, {.threads = options.threads});
  if (!found) {
    return std::nullopt;
  }
  if (!is_assignment_of(problem, found->columns)) {
    throw InvalidSolution(
        fmt::format("the matcher '{}' returned no valid assignment", matcher.name));
  }
  if (found->row_duals.size() != found->columns.size() ||
      found->column_duals.size() != found->columns.size()) {
    // Optimal duals prove every optimal assignment, so ours can stand in for those that it lacks.
    Assignment proof = match_auto(problem, {.threads = options.threads}).value();
    found->row_duals = std::move(proof.row_duals);
    found->column_duals = std::move(proof.column_duals);
  }
  return without_padding(std::move(*found), problem.rows());
}

}  // namespace

bool is_auto(const AssignOptions& options) {
  return is_chosen(match_auto, options);
}

bool takes_arcs(const AssignOptions& options) {
  return is_auto(options) || is_chosen(match_sparse, options);
}

bool takes_rectangles(const AssignOptions& options) {
  return takes_arcs(options) || is_chosen(match_jv, options);
}

std::optional<Assignment> match_integers(const Rectangle& costs, const AssignOptions& options) {
  const PaddedRectangle problem(costs, options);
  if (costs.rows == costs.columns || !takes_rectangles(options)) {
    return match_square(problem, options);
  }
  const auto complete = is_chosen(match_jv, options)       ? complete_on_full_rows
                        : is_chosen(match_sparse, options) ? complete_on_core
                                                           : complete_rectangle;
  PartialAssignment state(problem, costs.rows, options.threads);
  if (!state.reduce() || !complete(state)) {
    return std::nullopt;
  }
  if (state.free_rows().empty()) {
    return std::move(state).result();
  }
  std::optional<Assignment> found = match_square(problem, options);
  if (found) {
    found->work.rows_scanned += state.rows().rows_read();
  }
  return found;
}

std::optional<Assignment> match_integers(const ArcTable<Cost>& costs,
                                         const AssignOptions& options) {
  if (takes_arcs(options)) {
    return match_arcs(costs, options.stop);
  }
  // Columns without an arc are left out, so that the square is no larger than it must be.
  const ArcTable<Cost> by_columns = costs.transposed();
  ArcTable<Cost> used(costs.rows(), 0, costs.arcs().size());
  std::vector<int> originals;
  Cost max_cost = 0;
  for (int column = 0; column < costs.columns(); ++column) {
    for (const auto& [cost, row] : by_columns.arcs(column)) {
      used.add(row, cost);
      max_cost = std::max(max_cost, cost);
    }
    if (!by_columns.arcs(column).empty()) {
      used.end_row();
      originals.push_back(column);
    }
  }
  if (used.rows() < costs.rows()) {
    return std::nullopt;
  }
  used = used.transposed();
  std::optional<Assignment> found = match_square(PaddedArcs(used, max_cost, options), options);
  if (found) {
    for (int& column : found->columns) {
      column = originals[column];
    }
    const std::vector<Cost> duals =
        std::exchange(found->column_duals, std::vector<Cost>(costs.columns()));
    for (std::size_t i = 0; i < duals.size(); ++i) {
      found->column_duals[originals[i]] = duals[i];
    }
  }
  return found;
}

}  // namespace katspp::matching
