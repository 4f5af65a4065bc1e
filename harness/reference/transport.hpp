// An instance as a transportation problem from tails to heads, and the cuts that are valid on it.
// It is built from the definitions, and numbered as lib/bounds/lp/proof.hpp lays down.
#pragma once

#include <vector>

#include "katspp/instance.hpp"
#include "lib/bounds/lp/arcs.hpp"

namespace katspp::reference {

class Transport {
 public:
  /// With `paired`, the problem must be one of pairs. The instance must outlive it.
  Transport(const Instance& instance, bool paired);

  [[nodiscard]] int tail_count() const { return static_cast<int>(tails_.size()); }
  [[nodiscard]] int head_count() const { return static_cast<int>(heads_.size()); }
  [[nodiscard]] int supply(int tail) const { return tails_[tail].units; }
  [[nodiscard]] int demand(int head) const { return heads_[head].units; }

  /// The cost of an arc, or kMissing.
  [[nodiscard]] Cost cost(int tail, int head) const {
    const bool joins_ends = tail >= inner_count_ && head >= inner_count_;
    if (joins_ends ? paired_ && tail != head : tail == head) {
      return kMissing;
    }
    const Node from = tails_[tail].node;
    const Node to = heads_[head].node;
    return from == kAnyNode || to == kAnyNode ? 0 : (*costs_)(from, to);
  }

  /// Whether every solution keeps within the cut. Any cut is safe to pass.
  [[nodiscard]] bool is_valid(const lp::Cut& cut) const;

 private:
  struct Terminal {
    Node node = kAnyNode;
    int units = 0;
  };

  [[nodiscard]] bool is_subtour_or_pairing_cut(const std::vector<int>& tails,
                                               const std::vector<int>& heads, Cost limit) const;

  const CostMatrix* costs_;
  bool paired_;
  int inner_count_ = 0;
  std::vector<Terminal> tails_;
  std::vector<Terminal> heads_;
};

}  // namespace katspp::reference
