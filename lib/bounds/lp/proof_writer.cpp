#include "lib/bounds/lp/proof_writer.hpp"

namespace katspp::lp {

int ProofWriter::place_of(const Cut& cut) {
  const auto [entry, is_new] =
      places_.try_emplace(cut.serial, static_cast<int>(proof_->cuts.size()));
  if (is_new) {
    proof_->cuts.push_back(cut);
    numbers_ += (cut.tails.size() + cut.heads.size()) / 2;
  }
  return entry->second;
}

void ProofWriter::set_bound(int node, std::optional<DualBound> bound) {
  if (proof_ != nullptr && bound && node != kUnwritten) {
    count(*bound);
    proof_->nodes[node].bound = std::move(bound);
  }
}

void ProofWriter::add_exclusion(std::optional<DualBound> duals, Cost cutoff) {
  if (proof_ != nullptr && duals) {
    count(*duals);
    proof_->exclusions.push_back({std::move(*duals), cutoff});
  }
}

std::array<int, 2> ProofWriter::split(int node, Arc arc, int most) {
  if (!is_open()) {
    return {kUnwritten, kUnwritten};
  }
  const auto first = static_cast<int>(proof_->nodes.size());
  proof_->nodes.resize(first + 2);
  numbers_ += 2 * sizeof(ProofNode) / sizeof(Cost);
  ProofNode& parent = proof_->nodes[node];
  parent.first_child = first;
  parent.arc = arc;
  parent.most = most;
  return {first, first + 1};
}

}  // namespace katspp::lp
