#include "lib/base/machine.hpp"

#include <gtest/gtest.h>
#include <sched.h>

#include "lib/testing/scratch_folder.hpp"

namespace katspp::base {
namespace {

TEST(Machine, ReadsTheTightestLimitsOfCgroupVersion2) {
  testing::ScratchFolder root;
  root.write("proc/self/cgroup", "0::/a/b\n");
  root.write("sys/fs/cgroup/a/b/cpu.max", "max 100000\n");
  root.write("sys/fs/cgroup/a/b/memory.max", "4096\n");
  root.write("sys/fs/cgroup/a/cpu.max", "150000 100000\n");
  root.write("sys/fs/cgroup/a/memory.max", "max\n");
  root.write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  EXPECT_EQ(cgroup_limits(root.path("")).cpus, 1.5);
  EXPECT_EQ(cgroup_limits(root.path("")).memory_bytes, 4096U);
}

TEST(Machine, ReadsCgroupVersion1) {
  testing::ScratchFolder root;
  root.write("proc/self/cgroup", "4:memory:/job\n3:cpu,cpuacct:/job\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(cgroup_limits(root.path("")).cpus, std::nullopt);
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  root.write("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "8192\n");
  EXPECT_EQ(cgroup_limits(root.path("")).cpus, 3);
  EXPECT_EQ(cgroup_limits(root.path("")).memory_bytes, 8192U);
}

TEST(Machine, RespectsAffinity) {
  cpu_set_t before;
  ASSERT_EQ(sched_getaffinity(0, sizeof before, &before), 0);
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
  EXPECT_EQ(usable_cpus(), 1);
  sched_setaffinity(0, sizeof before, &before);
}

}  // namespace
}  // namespace katspp::base
