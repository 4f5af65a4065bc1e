#include "lib/matching/core_search.hpp"

#include <numeric>

namespace katspp::matching {
namespace {

/// The distance of a settled column, which no offer undercuts.
constexpr Cost kSettled = -1;

/// Looking at this many columns takes about as long as one entry of the heap.
constexpr int kColumnsPerHeapEntry = 12;

/// A total order, so that every standard library pops the same event.
constexpr auto kLaterEvent = [](const auto& a, const auto& b) {
  return a.distance + static_cast<Cost>(a.item > b.item) > b.distance;
};

}  // namespace

CoreSearch::CoreSearch(PartialAssignment& state, Core& core)
    : state_(&state),
      core_(&core),
      free_columns_(state.size()),
      distances_(state.size(), kMissing),
      parents_(state.size()),
      reached_(state.size()) {
  std::iota(free_columns_.begin(), free_columns_.end(), 0);
}

bool CoreSearch::augment(int root) {
  for (const int column : touched_) {
    distances_[column] = kMissing;
  }
  touched_.clear();
  counts_ = {};
  heap_.clear();
  settled_.clear();
  nearest_free_ = {kFar<Cost>, kUnassigned};
  row_last_read_ = kUnassigned;

  reach(root, 0);
  while (!heap_.empty() && heap_.front().distance < nearest_free_.distance) {
    const auto [distance, item] = pop();
    if (item >= state_->size()) {
      pass_floor(item - state_->size());
    } else if (distances_[item] == distance) {
      const int row = state_->owners()[item];
      settle(item, distance);
      reach(row, distance - state_->row_dual(row));
    }
  }
  if (nearest_free_.item == kUnassigned) {
    return false;
  }
  for (const auto& [distance, column] : settled_) {
    state_->lift(column, nearest_free_.distance - distance);
  }
  state_->augment(root, nearest_free_.distance, nearest_free_.item, parents_.data());
  return true;
}

void CoreSearch::settle(int column, Cost distance) {
  if (distances_[column] == kMissing) {
    touched_.push_back(column);
  }
  distances_[column] = kSettled;
  settled_.push_back({distance, column});
}

void CoreSearch::reach(int row, Cost offset) {
  ++counts_.rows;
  if (row >= state_->first_repeated()) {
    // The other repeated rows are just as near and offer nothing more, so their columns are settled
    // at once.
    for (int copy = state_->first_repeated(); copy < state_->size(); ++copy) {
      if (copy != row && state_->column_of(copy) != kUnassigned) {
        settle(state_->column_of(copy), offset + state_->row_dual(copy));
      }
    }
  }
  reached_[row] = {offset, row >= state_->first_repeated() && state_->has_many_repeated_rows()};
  relax_core(row);
}

void CoreSearch::relax_core(int row) {
  const Cost offset = reached_[row].offset;
  for (const CoreArc arc : core_->arcs(row)) {
    offer(row, arc.column(), offset + core_->key(arc));
  }
  if (core_->floor(row) < kFar<Cost> && offset + core_->floor(row) < nearest_free_.distance) {
    push({offset + core_->floor(row), state_->size() + row});
  }
}

void CoreSearch::pass_floor(int row) {
  if (reached_[row].refreshed) {
    relax_in_full(row);
    return;
  }
  reached_[row].refreshed = true;
  core_->refresh(row);
  row_last_read_ = row;
  relax_core(row);
}

void CoreSearch::relax_in_full(int row) {
  if (row_last_read_ != row) {
    core_->price_in_full(row);
    row_last_read_ = row;
  }
  const Cost offset = reached_[row].offset;
  // The free columns come first, as the nearest of them makes most of the others irrelevant.
  std::erase_if(free_columns_, [&](int column) { return state_->owners()[column] != kUnassigned; });
  for (const int column : free_columns_) {
    if (const Cost key = core_->full_key(column); key != kMissing) {
      offer(row, column, offset + key);
    }
  }
  const std::span<const int> near = core_->columns_below(nearest_free_.distance - offset);
  for (const int column : near) {
    offer(row, column, offset + core_->full_key(column));
  }
  counts_.heap_entries += (std::ssize(free_columns_) + std::ssize(near)) / kColumnsPerHeapEntry;
}

inline void CoreSearch::offer(int row, int column, Cost distance) {
  if (distance >= std::min(distances_[column], nearest_free_.distance)) {
    return;
  }
  parents_[column] = row;
  if (state_->owners()[column] == kUnassigned) {
    nearest_free_ = {distance, column};
    return;
  }
  if (distances_[column] == kMissing) {
    touched_.push_back(column);
  }
  distances_[column] = distance;
  push({distance, column});
}

void CoreSearch::push(Event event) {
  ++counts_.heap_entries;
  heap_.push_back(event);
  std::push_heap(heap_.begin(), heap_.end(), kLaterEvent);
}

CoreSearch::Event CoreSearch::pop() {
  std::pop_heap(heap_.begin(), heap_.end(), kLaterEvent);
  const Event event = heap_.back();
  heap_.pop_back();
  return event;
}

}  // namespace katspp::matching
