// Random inputs for the search's operators, and recomputations that use none of their bookkeeping.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include "lib/model/corner_cases.hpp"
#include "lib/solvers/search/tour/candidates.hpp"
#include "lib/solvers/search/tour/rewiring.hpp"

namespace katspp::testing {

/// An instance with random routes, their graph and their tour. Its members point at each other.
struct TourCase {
  static constexpr int kListLength = 8;

  /// Any costs and any form of ends, on a few dozen nodes. `split` asks for the layout of the route
  /// search rather than that of the tour search.
  static TourCase of_any_form(std::uint64_t seed, bool split = false) {
    base::Random random(seed);
    const int size = random.between(10, 30);
    CostMatrix costs = model::corner_costs(random, size, false);
    Problem problem;
    do {
      problem = model::corner_problem(random, size, Objective::kSum);
    } while (problem.inner_nodes(size).size() < 3);
    return {random.next(), std::move(costs), problem, kListLength, split};
  }

  TourCase(std::uint64_t seed, CostMatrix matrix, Problem ends = {}, int list_length = kListLength,
           bool split = false)
      : random(seed),
        costs(std::move(matrix)),
        problem(std::move(ends)),
        pairing(search::pairing_of(problem)),
        routes(random_routes()),
        graph(split ? search::TourGraph(costs, routes, search::TourGraph::Layout::kSplit)
                    : search::TourGraph::suiting(costs, routes, pairing, costs.is_symmetric())),
        candidates(graph, search::Relaxation(), list_length, budget),
        tour(graph, graph.order_of(routes)) {}
  TourCase(const TourCase&) = delete;

  search::Routes random_routes() {
    std::vector<Node> inner = problem.inner_nodes(costs.size());
    random.shuffle(inner);
    search::Routes drawn = search::idle_routes(problem, static_cast<int>(inner.size()));
    for (const Node node : inner) {
      drawn[random.below(drawn.size())].stops.push_back(node);
    }
    return drawn;
  }

  search::Tour random_tour() { return {graph, graph.order_of(random_routes())}; }

  /// From the input's matrix, with missing arcs at the graph's penalty.
  [[nodiscard]] Cost length_of(const search::Route& route) const {
    std::vector<Node> path = route.stops;
    path.insert(path.begin(), route.source);
    path.push_back(route.sink);
    std::erase(path, kAnyNode);
    Cost length = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
      length += std::min(costs(path[i - 1], path[i]), graph.penalty());
    }
    return length;
  }

  /// The routes visit each inner node once and have the problem's ends, paired if they must be.
  void expect_solution(const search::Routes& found) const {
    const auto nodes_of = [&](const search::Routes& all) {
      std::multiset<Node> stops;
      std::multiset<Node> sinks;
      std::multiset<std::pair<Node, Node>> sources;
      for (const search::Route& route : all) {
        stops.insert(route.stops.begin(), route.stops.end());
        sinks.insert(route.sink);
        sources.emplace(route.source, problem.paired ? route.sink : kAnyNode);
      }
      return std::tuple(stops, sinks, sources);
    };
    EXPECT_EQ(nodes_of(found), nodes_of(routes));
  }

  /// The tour passes each node once, its length is that of its arcs, and its routes, if it stands
  /// for any, are a solution of that length.
  void expect_sound(const search::Tour& found) const {
    ASSERT_EQ(std::set(found.order().begin(), found.order().end()).size(), graph.size());
    EXPECT_TRUE(found.is_consistent(graph));
    Cost length = 0;
    for (int i = 0; i < graph.size(); ++i) {
      length += graph.arc(found.order()[i], found.order()[(i + 1) % graph.size()]);
    }
    EXPECT_EQ(found.length(), length);
    if (const std::optional<search::Routes> parts = graph.routes_of(found.order())) {
      expect_solution(*parts);
      Cost sum = graph.layout() == search::TourGraph::Layout::kTied ? -graph.penalty() : 0;
      for (const search::Route& route : *parts) {
        sum += length_of(route);
      }
      EXPECT_EQ(found.length(), sum);
    }
  }

  /// Removes some random edges of the tour and joins their ports at random, into a cycle cover.
  void rewire_at_random(search::Rewiring& change, int edges) {
    std::vector<Node> nodes = tour.order();
    random.shuffle(nodes);
    nodes.resize(std::min(edges, graph.size()));
    std::vector<search::Port> exits;
    std::vector<search::Port> entries;
    for (const Node node : nodes) {
      exits.push_back(search::exit_of(node));
      entries.push_back(tour.mate(exits.back()));
      if (graph.is_undirected() && random.chance(0.5)) {
        std::swap(exits.back(), entries.back());
      }
    }
    random.shuffle(entries);
    change.reset(tour);
    for (std::size_t i = 0; i < exits.size(); ++i) {
      change.join(exits[i], entries[i]);
    }
  }

  base::Random random;
  CostMatrix costs;
  Problem problem;
  search::Pairing pairing;
  base::Deadline deadline;
  /// More than any test spends.
  search::Budget budget{deadline, 1'000'000'000};
  search::Routes routes;
  search::TourGraph graph;
  search::Candidates candidates;
  search::Tour tour;
};

/// The nodes of the cycle through `start` after a change, in order.
inline std::vector<Node> cycle_through(const search::Rewiring& change, Node start) {
  std::vector<Node> cycle;
  search::Port port = search::entry_of(start);
  do {
    cycle.push_back(search::node_of(port));
    port = change.mate(search::opposite(port));
  } while (search::node_of(port) != start);
  return cycle;
}

/// The only optimum is the ring 0, 1, 2 and so on, whose arcs cost 1 while all others cost more.
inline CostMatrix ring_costs(int size, bool symmetric) {
  CostMatrix costs(size);
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      const bool is_on_ring = (from + 1) % size == to || (symmetric && (to + 1) % size == from);
      costs.set(from, to, from == to ? 0 : (is_on_ring ? 1 : 100));
    }
  }
  return costs;
}

/// The graph's nodes in the order of their numbers, which on ring_costs() is the optimum.
inline std::vector<Node> ring_order(const search::TourGraph& graph) {
  std::vector<Node> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace katspp::testing
