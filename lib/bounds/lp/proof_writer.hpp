// Fills a Proof as the LP and the tree search go on.
#pragma once

#include <array>
#include <cstddef>
#include <unordered_map>

#include "lib/bounds/lp/proof.hpp"

namespace katspp::lp {

/// Once the proof is full it takes nothing more. It then stays valid, and shows a weaker bound.
class ProofWriter {
 public:
  /// Null writes nothing. The proof must outlive the writer.
  explicit ProofWriter(Proof* proof) : proof_(proof) {}

  [[nodiscard]] bool is_open() const { return proof_ != nullptr && numbers_ < kMostNumbers; }

  /// The cut's place in the proof, which stores it only once. The writer must be open.
  int place_of(const Cut& cut);

  void set_bound(int node, std::optional<DualBound> bound);
  void add_exclusion(std::optional<DualBound> duals, Cost cutoff);

  /// Returns the node's two new children.
  std::array<int, 2> split(int node, Arc arc, int most);

 private:
  /// Stands for a node that came after the proof was full.
  static constexpr int kUnwritten = -1;
  /// About 64 MB, so that the proof adds little to a job's memory.
  static constexpr std::size_t kMostNumbers = std::size_t{1} << 23U;

  void count(const DualBound& bound) { numbers_ += bound.heads.size() + 2 * bound.cuts.size(); }

  Proof* proof_;
  std::size_t numbers_ = 0;
  /// By Cut::serial.
  std::unordered_map<int, int> places_;
};

}  // namespace katspp::lp
