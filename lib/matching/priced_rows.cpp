#include "lib/matching/priced_rows.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"

namespace katspp::matching {

PricedRows::PricedRows(const AssignmentProblem& problem)
    : problem_(&problem),
      size_(problem.size()),
      prices_(column_array<Cost>(size_)),
      narrow_prices_(column_array<std::int32_t>(size_)),
      narrow_scratch_(column_array<std::int32_t>(size_)) {
  if (size_ > kMostRows) {
    throw InputError(fmt::format("{} rows is above the matchers' limit of {}", size_, kMostRows));
  }
  set_prices({}, 0);
}

Cost PricedRows::set_prices(std::span<const Cost> prices, int shift) {
  shift_ = shift;
  narrow_price_limit_ = kFar<std::int32_t> - (problem_->max_cost() << shift);
  narrow_ = problem_->is_narrow() && narrow_price_limit_ > 0;
  const Cost least = prices.empty() ? 0 : *std::ranges::min_element(prices);
  for (int column = 0; column < std::ssize(prices); ++column) {
    prices_[column] = 0;
    raise_price(column, prices[column] - least);
  }
  return least;
}

BestTwo PricedRows::best_two(int row) {
  return narrow_ ? row_kernels<std::int32_t>().best_two(read<std::int32_t>(row))
                 : row_kernels<Cost>().best_two(read<Cost>(row));
}

const Cost* PricedRows::wide_costs(int row) {
  wide_scratch_.resize(size_);
  if (!problem_->is_narrow()) {
    return problem_->row(row, wide_scratch_.data());
  }
  row_kernels<Cost>().widen(problem_->row(row, narrow_scratch_.get()), size_, wide_scratch_.data());
  return wide_scratch_.data();
}

}  // namespace katspp::matching
