#include "lib/matching/dense_search.hpp"

#include <utility>

namespace katspp::matching {

bool DenseSearch::augment(int root) {
  if (state_->rows().is_narrow() && augment_in(narrow_, root)) {
    return true;
  }
  // A path may exist whose length does not fit 32 bits.
  state_->rows().widen();
  return augment_in(wide_, root);
}

template <typename Value>
bool DenseSearch::augment_in(Tree<Value>& tree, int root) {
  const int size = state_->size();
  if (!tree.distances) {
    tree = {column_array<Value>(size), column_array<Value>(size)};
    settled_.resize(size + kColumnGroups);
  }
  const RowKernels<Value>& kernels = row_kernels<Value>();
  const Labels<Value> labels{tree.distances.get(), tree.parents.get()};
  std::fill_n(labels.values, padded_size(size), kFar<Value>);

  Value least = kernels.relax(state_->rows().read<Value>(root), 0, labels);
  Value level = least;
  // The first of the repeated rows to be reached offers all that the others could.
  bool repeated_seen = root >= state_->first_repeated();
  int count = 0;
  int end = kUnassigned;
  for (int next = 0;; ++next) {
    if (next == count || least == level) {
      level = least;
      if (level == kFar<Value>) {
        return false;
      }
      const Settled<Value> batch =
          kernels.settle(labels.values, state_->owners(), size, level, &settled_[count]);
      end = batch.free_column;
      if (end != kUnassigned) {
        break;
      }
      count += batch.count;
      least = batch.least_open_label;
    }
    const int row = state_->owners()[settled_[next]];
    if (row < state_->first_repeated() || !std::exchange(repeated_seen, true)) {
      const auto offset = static_cast<Value>(level - state_->row_dual(row));
      least = kernels.relax(state_->rows().read<Value>(row), offset, labels);
    }
  }

  for (int i = 0; i < count && ~labels.values[settled_[i]] < level; ++i) {
    state_->lift(settled_[i], level - ~labels.values[settled_[i]]);
  }
  state_->augment(root, level, end, labels.rows);
  return true;
}

}  // namespace katspp::matching
