// The reduction of Section 3.3, from Tripartite Triangle Packing to General k-ATSPP, with the
// padding of Theorems A.3 and A.4. By Claim 3.5, OPT is 0 exactly if the graph can be packed.
//
// A yes-instance is a planted packing among decoy triangles. A no-instance also has a core: the
// same few vertices of each part, which cannot be packed on their own. No other edge touches the
// core's part of U or lies within the core, so a packing of the whole would pack the core.
#include <algorithm>

#include "generators/matrices.hpp"
#include "generators/packing_search.hpp"
#include "generators/parameters.hpp"
#include "katspp/error.hpp"

namespace katspp::generators {
namespace {

struct PackingShape {
  int size;
  int padding;
  int decoys;
  bool packable;
  std::string obstruction;
};

PackingShape packing_shape(const Parameters& parameters) {
  PackingShape shape{int_parameter(parameters, "size", 1, kMaxNodes),
                     int_parameter(parameters, "padding", 0, kMaxNodes),
                     int_parameter(parameters, "decoys", 0, 100),
                     flag_parameter(parameters, "packable"),
                     choice_parameter(parameters, "obstruction", {"any", "hidden", "obvious"})};
  if (!shape.packable && shape.obstruction == "hidden" && shape.size == 1) {
    throw InputError("'obstruction' is 'hidden', which needs a 'size' of at least 2");
  }
  return shape;
}

int packing_node_count(const Parameters& parameters) {
  const PackingShape shape = packing_shape(parameters);
  return allowed_node_count(4 * shape.size + shape.padding, "'size' and 'padding'");
}

/// The digraph H: the layers X1 = U, X2 = V, X3 = W and X4 = U, each in random order.
class LayeredGraph {
 public:
  LayeredGraph(base::Random& random, int size)
      : size_(size),
        u_(random_order(random, size)),
        v_(random_order(random, size)),
        w_(random_order(random, size)),
        arcs_(4 * size) {}

  void join_uv(int u, int v) { arcs_[u_[u]].push_back(size_ + v_[v]); }
  void join_vw(int v, int w) { arcs_[size_ + v_[v]].push_back(2 * size_ + w_[w]); }
  void join_wu(int w, int u) { arcs_[2 * size_ + w_[w]].push_back(3 * size_ + u_[u]); }
  void add(const Triangle& triangle) {
    join_uv(triangle.u, triangle.v);
    join_vw(triangle.v, triangle.w);
    join_wu(triangle.w, triangle.u);
  }

  /// Appends a path of new nodes to the first salesman's sink, and returns the last node.
  Node pad(int length) {
    Node last = 3 * size_;
    for (int step = 0; step < length; ++step) {
      const auto next = static_cast<Node>(arcs_.size());
      arcs_.emplace_back();
      arcs_[std::exchange(last, next)].push_back(next);
    }
    return last;
  }

  [[nodiscard]] const Successors& arcs() const { return arcs_; }

 private:
  int size_;
  std::vector<Node> u_;
  std::vector<Node> v_;
  std::vector<Node> w_;
  Successors arcs_;
};

/// Triangles that cannot be packed although no obstruction is obvious. There are such for every
/// size from 2. Each attempt uses all pairs of one matching of U to V, which keeps the graph
/// sparse.
std::vector<Triangle> hidden_obstruction(base::Random& random, int size) {
  while (true) {
    SmallTripartiteGraph graph(size);
    std::vector<Triangle> triangles;
    for (int count = 0; graph.has_obvious_obstruction(); ++count) {
      triangles.push_back(count < size
                              ? Triangle{count, count, random.below(size)}
                              : Triangle{random.below(size), random.below(size), count % size});
      graph.add(triangles.back());
    }
    if (!graph.is_packable()) {
      return triangles;
    }
  }
}

/// With obstruction=any, most no-instances are of the harder, hidden kind.
constexpr double kObviousChance = 0.2;

/// Adds the core of a no-instance on the lowest vertices, and returns its size.
int add_core(const PackingShape& shape, base::Random& random, LayeredGraph& graph) {
  const bool obvious = shape.obstruction == "obvious" || shape.size == 1 ||
                       (shape.obstruction == "any" && random.chance(kObviousChance));
  if (obvious) {
    graph.join_uv(0, 0);
    graph.join_wu(0, 0);
    return 1;
  }
  const int size = std::min(shape.size, SmallTripartiteGraph::kLargest);
  for (const Triangle& triangle : hidden_obstruction(random, size)) {
    graph.add(triangle);
  }
  return size;
}

Instance build_triangle_packing(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const PackingShape shape = packing_shape(parameters);
  LayeredGraph graph(random, shape.size);
  const int core = shape.packable ? 0 : add_core(shape, random, graph);
  for (int u = core; u < shape.size; ++u) {
    graph.add({u, u, u});
    for (int decoy = 0; decoy < shape.decoys; ++decoy) {
      const int v = random.below(shape.size);
      graph.add({u, v, random.between(v < core ? core : 0, shape.size - 1)});
    }
  }

  std::vector<std::pair<Node, Node>> pairs(shape.size);
  for (Node source = 0; source < shape.size; ++source) {
    pairs[source] = {source, 3 * shape.size + source};
  }
  pairs.front().second = graph.pad(shape.padding);
  Instance instance = Instance::of(reachability_costs(graph.arcs()), Problem::of_pairs(pairs));
  instance.known.packable = shape.packable;
  if (shape.packable) {
    instance.known.optimum = 0;
  } else {
    instance.known.lower = 1;
  }
  return instance;
}

}  // namespace

Family triangle_packing_family() {
  return {
      .name = "triangle-packing",
      .summary = "the reduction of Section 3.3: OPT is 0 exactly if the triangles can be packed",
      .parameters = {{"size", "the vertices in each part of the graph, and so k", "3"},
                     {"packable", "true or false", "true"},
                     {"padding", "further nodes on the first path (Theorems A.3 and A.4)", "0"},
                     {"decoys", "misleading triangles for each planted one", "1"},
                     {"obstruction",
                      "why there is no packing: obvious (a vertex in no triangle), hidden (found "
                      "only by search), or any (mostly hidden)",
                      "any"}},
      .node_count = packing_node_count,
      .build = build_triangle_packing};
}

}  // namespace katspp::generators
