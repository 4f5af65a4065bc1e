#include <gtest/gtest.h>

#include "katspp/error.hpp"
#include "katspp/options.hpp"

namespace katspp::portfolio {
namespace {

TEST(ImposedMetric, ClosesOrRefusesTheCostsOrLeavesThem) {
  const CostMatrix detour = {{0, 1, 9}, {1, 0, 1}, {9, 1, 0}};
  Instance instance = Instance::of(detour);
  impose_metric(MetricPolicy::kKeep, instance);
  EXPECT_EQ(instance.costs, detour);
  EXPECT_THROW(impose_metric(MetricPolicy::kRequire, instance), InputError);
  impose_metric(MetricPolicy::kClose, instance);
  EXPECT_EQ(instance.costs, (CostMatrix{{0, 1, 2}, {1, 0, 1}, {2, 1, 0}}));
}

TEST(ImposedMetric, StopsWhenAsked) {
  const std::atomic<bool> stop = true;
  for (const MetricPolicy policy : {MetricPolicy::kClose, MetricPolicy::kRequire}) {
    Instance instance = Instance::of(CostMatrix(700));
    EXPECT_EQ(solve(instance, {.options = {.stop = &stop}, .metric = policy}).cost, 0);
    EXPECT_THROW(solve(instance, {.metric = policy, .cancel = &stop}), Unfinished);
    EXPECT_THROW(impose_metric(policy, instance, 1, &stop), Unfinished);
  }
}

}  // namespace
}  // namespace katspp::portfolio
