#include "generators/packing_search.hpp"

#include <bit>

namespace katspp::generators {

void SmallTripartiteGraph::add(const Triangle& triangle) {
  uv_[triangle.u] |= 1U << triangle.v;
  vw_[triangle.v] |= 1U << triangle.w;
  uw_[triangle.u] |= 1U << triangle.w;
}

bool SmallTripartiteGraph::has_obvious_obstruction() const {
  // Every edge came with a triangle, so all of them count.
  return !has_perfect_matching(uv_) || !has_perfect_matching(vw_) || !has_perfect_matching(uw_);
}

bool SmallTripartiteGraph::packs_from(int u, std::uint32_t used_v, std::uint32_t used_w) const {
  if (u == size_) {
    return true;
  }
  for (std::uint32_t vs = uv_[u] & ~used_v; vs != 0; vs &= vs - 1) {
    const int v = std::countr_zero(vs);
    for (std::uint32_t ws = uw_[u] & vw_[v] & ~used_w; ws != 0; ws &= ws - 1) {
      if (packs_from(u + 1, used_v | 1U << v, used_w | 1U << std::countr_zero(ws))) {
        return true;
      }
    }
  }
  return false;
}

// Hall's theorem: every set of vertices needs at least as many neighbours.
bool SmallTripartiteGraph::has_perfect_matching(const Edges& edges) const {
  std::array<std::uint32_t, 1U << kLargest> neighbours{};
  for (std::uint32_t set = 1; set < 1U << size_; ++set) {
    neighbours[set] = neighbours[set & (set - 1)] | edges[std::countr_zero(set)];
    if (std::popcount(neighbours[set]) < std::popcount(set)) {
      return false;
    }
  }
  return true;
}

}  // namespace katspp::generators
