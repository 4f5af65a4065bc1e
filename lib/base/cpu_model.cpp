// The name of the CPU, from what each architecture puts in /proc/cpuinfo.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "lib/base/input_file.hpp"
#include "lib/base/machine.hpp"
#include "lib/base/text/ascii.hpp"

namespace katspp::base {
namespace {

/// The values of the lines "KEY : VALUE", in order.
std::vector<std::string> cpuinfo_values(std::string_view cpuinfo, std::string_view key) {
  std::vector<std::string> values;
  while (!cpuinfo.empty()) {
    const std::string_view line = text::take_line(cpuinfo);
    const std::size_t colon = line.find(':');
    if (colon != std::string_view::npos && text::trimmed(line.substr(0, colon)) == key) {
      values.emplace_back(text::trimmed(line.substr(colon + 1)));
    }
  }
  return values;
}

/// Arm's kernels give only the numbers of the core's ID register. A core that is not listed here
/// keeps its numbers, which still tell it from every other.
std::string arm_core_name(const std::string& implementer, const std::string& part) {
  static const std::map<std::string, std::string> makers = {
      {"0x41", "Arm"},    {"0x43", "Cavium"},   {"0x46", "Fujitsu"}, {"0x48", "HiSilicon"},
      {"0x4e", "NVIDIA"}, {"0x51", "Qualcomm"}, {"0x61", "Apple"},   {"0xc0", "Ampere"}};
  static const std::map<std::string, std::string> cores = {
      {"0x41 0xd03", "Cortex-A53"},  {"0x41 0xd05", "Cortex-A55"},  {"0x41 0xd08", "Cortex-A72"},
      {"0x41 0xd0b", "Cortex-A76"},  {"0x41 0xd0c", "Neoverse-N1"}, {"0x41 0xd40", "Neoverse-V1"},
      {"0x41 0xd49", "Neoverse-N2"}, {"0x41 0xd4f", "Neoverse-V2"}, {"0x43 0x0af", "ThunderX2"},
      {"0x46 0x001", "A64FX"},       {"0x48 0xd01", "Kunpeng-920"}};
  const auto maker = makers.find(implementer);
  const auto core = cores.find(implementer + " " + part);
  return fmt::format("{} {}", maker != makers.end() ? maker->second : "implementer " + implementer,
                     core != cores.end() ? core->second : "part " + part);
}

/// Every kind of core, since one chip may have fast and slow ones. Empty on other architectures.
std::string arm_model(std::string_view cpuinfo) {
  const std::vector<std::string> implementers = cpuinfo_values(cpuinfo, "CPU implementer");
  const std::vector<std::string> parts = cpuinfo_values(cpuinfo, "CPU part");
  std::set<std::string> names;
  for (std::size_t core = 0; core < std::min(implementers.size(), parts.size()); ++core) {
    names.insert(arm_core_name(implementers[core], parts[core]));
  }
  std::string model;
  for (const std::string& name : names) {
    model += (model.empty() ? "" : " and ") + name;
  }
  return model;
}

}  // namespace

std::string cpu_model(std::string_view cpuinfo) {
  // Arm comes first, because its "model name", where there is one, names only the architecture.
  if (std::string model = arm_model(cpuinfo); !model.empty()) {
    return model;
  }
  // The keys of x86, LoongArch, MIPS, POWER, and RISC-V with and without a named core.
  for (const char* key : {"model name", "Model Name", "cpu model", "cpu", "uarch", "isa"}) {
    const std::vector<std::string> values = cpuinfo_values(cpuinfo, key);
    if (!values.empty() && !values.front().empty()) {
      return values.front();
    }
  }
  const std::vector<std::string> s390_machines = cpuinfo_values(cpuinfo, "machine");
  return s390_machines.empty() ? "unknown" : "machine " + s390_machines.front();
}

std::string cpu_model() {
  return cpu_model(read_file_if_any("/proc/cpuinfo"));
}

}  // namespace katspp::base
