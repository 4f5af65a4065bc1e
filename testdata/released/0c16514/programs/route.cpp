// Solves a small instance, or the file that is named, with katspp::katspp.
#include <iostream>
#include <katspp/error.hpp>
#include <katspp/solve.hpp>

namespace {

/// Two vans leave node 0 and return to it. The longer trip should be as short as possible.
katspp::Instance two_vans() {
  const katspp::CostMatrix minutes = {{0, 4, 6, 5}, {5, 0, 3, 8}, {6, 4, 0, 9}, {6, 9, 8, 0}};
  katspp::Problem problem = katspp::Problem::between(0, 0, 2);
  problem.objective = katspp::Objective::kMakespan;
  return katspp::Instance::of(minutes, problem);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const katspp::Instance instance = argc > 1 ? katspp::read_instance(argv[1]) : two_vans();
    const katspp::Solution solution = katspp::solve(instance);
    for (const katspp::Path& path : solution.paths) {
      for (const katspp::Node node : path) {
        std::cout << instance.nodes[node] << ' ';
      }
      std::cout << '\n';
    }
    std::cout << "cost " << katspp::format_cost(solution.cost, instance.decimals) << '\n';
  } catch (const katspp::Error& error) {
    std::cerr << error.what() << '\n';
    return error.exit_code();
  }
}
