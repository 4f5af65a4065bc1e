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

TEST(Machine, NamesTheTightestLimitOnMemory) {
  EXPECT_EQ(memory_limit({.memory_bytes = 3U << 20U}).described(),
            "the cgroup's memory limit is 3 MiB");
  // Version 1 writes "no limit" as a huge number.
  EXPECT_NE(memory_limit({.memory_bytes = 9223372036854771712U}).source,
            "the cgroup's memory limit");
  const MemoryLimit limit = memory_limit();
  EXPECT_EQ(memory_shortfall(limit.bytes), std::nullopt);
  EXPECT_EQ(memory_shortfall(std::uint64_t{1} << 60U),
            "1099511627776 MiB of memory, but " + limit.described());
  EXPECT_LE(usable_memory_bytes(), limit.bytes);
}

TEST(Machine, NamesTheCpuOfEachArchitecture) {
  const auto arm = [](const std::string& implementer, const std::string& part) {
    return "processor\t: 0\nmodel name\t: ARMv8 Processor rev 1 (v8l)\nCPU implementer\t: " +
           implementer + "\nCPU architecture: 8\nCPU part\t: " + part + "\n\n";
  };
  EXPECT_EQ(cpu_model(arm("0x41", "0xd0c") + arm("0x41", "0xd0c")), "Arm Neoverse-N1");
  EXPECT_EQ(cpu_model(arm("0x41", "0xd0b") + arm("0x41", "0xd05")),
            "Arm Cortex-A55 and Arm Cortex-A76");
  EXPECT_EQ(cpu_model(arm("0x61", "0x023")), "Apple part 0x023");
  EXPECT_EQ(cpu_model(arm("0x99", "0xd0c")), "implementer 0x99 part 0xd0c");
  EXPECT_EQ(cpu_model("cpu family\t: 6\nmodel\t\t: 85\nmodel name\t: Xeon @ 2.5GHz\n"),
            "Xeon @ 2.5GHz");
  EXPECT_EQ(cpu_model("processor\t: 0\ncpu\t\t: POWER9, altivec supported\n"),
            "POWER9, altivec supported");
  EXPECT_EQ(cpu_model("isa\t\t: rv64imafdc\nuarch\t\t: sifive,u74-mc\n"), "sifive,u74-mc");
  EXPECT_EQ(cpu_model("cpu number      : 0\nmachine         : 8561\n"), "machine 8561");
  EXPECT_EQ(cpu_model(""), "unknown");
}

}  // namespace
}  // namespace katspp::base
