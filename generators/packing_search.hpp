// Tripartite Triangle Packing (Definition 3.4) on small graphs, decided by backtracking over sets
// of vertices. The problem is NP-complete, and the search takes exponential time.
#pragma once

#include <array>
#include <cstdint>

namespace katspp::generators {

/// One vertex of each of the parts U, V and W.
struct Triangle {
  int u = 0;
  int v = 0;
  int w = 0;
};

class SmallTripartiteGraph {
 public:
  static constexpr int kLargest = 8;

  /// No edges, and `size` ≤ kLargest vertices in each part.
  explicit SmallTripartiteGraph(int size) : size_(size) {}

  /// Adds three edges, which may close other triangles too.
  void add(const Triangle& triangle);

  /// Whether disjoint triangles cover all vertices.
  [[nodiscard]] bool is_packable() const { return packs_from(0, 0, 0); }

  /// Whether the edges that lie in triangles lack a perfect matching between some two parts. That
  /// rules out a packing, and includes the case of a vertex in no triangle.
  [[nodiscard]] bool has_obvious_obstruction() const;

 private:
  /// For each vertex of one part, the set of its neighbours in another.
  using Edges = std::array<std::uint32_t, kLargest>;

  [[nodiscard]] bool packs_from(int u, std::uint32_t used_v, std::uint32_t used_w) const;
  [[nodiscard]] bool has_perfect_matching(const Edges& edges) const;

  int size_;
  Edges uv_{};
  Edges vw_{};
  Edges uw_{};
};

}  // namespace katspp::generators
