#include "harness/suite/specs.hpp"

namespace katspp::suite {

SolverOptions SolverSpec::options(const Catalog& catalog, std::uint64_t seed) const {
  return {.b = b > 0 ? std::optional(b) : std::nullopt,
          .matcher = matcher.empty() ? nullptr : &catalog.matcher(matcher),
          .oracle = oracle,
          .free_end = free_end,
          .time_limit = time_limit > 0 ? std::optional(time_limit) : std::nullopt,
          .seed = seed,
          .threads = threads};
}

}  // namespace katspp::suite
