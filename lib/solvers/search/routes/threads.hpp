// How the searches on routes use threads: each anneals on its own, and the best result counts.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "lib/base/parallel_loop.hpp"
#include "lib/base/random.hpp"
#include "lib/solvers/search/common/budget.hpp"
#include "lib/solvers/search/common/search_setting.hpp"
#include "lib/solvers/search/routes/route_parameters.hpp"

namespace katspp::search {

/// One without a time limit, so that the result then depends on the seed alone.
inline int threads_for(const SearchSetting& setting, const Budget& budget) {
  return budget.is_timed() ? std::clamp(setting.threads, 1, kRounds.most_threads) : 1;
}

/// Each thread has random numbers of its own, and all that is left of the budget.
inline void on_threads(int threads, base::Random& random, Budget& budget,
                       const std::function<void(int thread, base::Random&, Budget&)>& work) {
  const std::uint64_t seed = random.next();
  std::vector<Budget> budgets(threads, budget.detached_share(1));
  base::ParallelLoop(threads, threads, 2).run([&](int thread) {
    base::Random own(base::Random(seed + thread).next());
    work(thread, own, budgets[thread]);
  });
  budget.spend(budgets.front().spent());
}

}  // namespace katspp::search
