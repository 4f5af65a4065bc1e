// Solution JSON, TSPLIB tours and VRPLIB routes.
#include "lib/io/fuzz/fuzzing.hpp"
#include "lib/io/read.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace katspp;
  const std::vector<std::vector<Node>> ends = {{}, {0}, {0}, {1}, {0, 1}};
  Instance instance = fuzz::small_target();
  instance.decimals = static_cast<int>(size % 3);
  instance.problem = {.k = 2, .from = ends[size % 5], .to = ends[size / 5 % 5]};
  instance.problem.fewest = size % 7 == 0;
  try {
    const io::StatedSolution stated =
        io::parse_solution(fuzz::text_of(data, size), "input", instance);
    for (const Path& path : stated.solution.paths) {
      for (const Node node : path) {
        fuzz::require(node >= 0 && node < instance.costs.size(), "each node exists");
      }
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
