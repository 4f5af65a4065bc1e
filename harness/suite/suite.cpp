#include "harness/suite/suite.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "harness/reference/reference.hpp"
#include "harness/system/embedded.hpp"
#include "lib/base/input_file.hpp"
#include "lib/base/random.hpp"

namespace katspp::suite {

InstanceSpec InstanceGroup::instance(std::uint64_t suite_seed, std::uint64_t copy) const {
  InstanceSpec spec = base;
  // The same file is the same instance under any seed; a generated instance is not.
  if (base.family != kFileFamily) {
    spec.id += fmt::format(" seed={} #{}", suite_seed, first_copy + copy);
  } else if (first_copy + copy > 0) {
    spec.id += fmt::format(" #{}", first_copy + copy);
  }
  spec.seed = base::derive_seed(suite_seed, spec.id);
  return spec;
}

InstanceSpec Suite::instance(const InstanceGroup& group, std::uint64_t copy) const {
  constexpr std::uint64_t kSamplePeriod = 100;
  constexpr std::uint64_t kSampledInAPeriod = 2;
  InstanceSpec spec = group.instance(seed, copy);
  spec.light_reference = samples_tiny_references && spec.n <= reference::kAlwaysExactNodes &&
                         (group.first_copy + copy) % kSamplePeriod >= kSampledInAPeriod;
  return spec;
}

std::string Suite::digest() const {
  std::uint64_t hash = base::derive_seed(
      0, fmt::format("{} {} {} {} {} {}", name, limits.seconds, limits.memory_bytes,
                     limits.reference_budget, samples_tiny_references, repetitions));
  for (const InstanceGroup& group : groups) {
    hash = base::derive_seed(hash, fmt::format("{} {} {} {}", group.base.id, group.count,
                                               group.content_hash, group.base.published_optimum));
  }
  for (const std::vector<SolverSpec>* list : {&solvers, &matchers}) {
    for (const SolverSpec& solver : *list) {
      hash = base::derive_seed(hash,
                               fmt::format("{} {} {}", solver.label, solver.factor, solver.max_n));
      if (solver.min_n > 0) {
        hash = base::derive_seed(hash, std::to_string(solver.min_n));
      }
      if (solver.takes_limits) {
        hash = base::derive_seed(hash, "limits");
      }
      for (const std::string& word : solver.command) {
        hash = base::derive_seed(hash, word);
      }
    }
  }
  return fmt::format("{:016x}", hash);
}

std::string Suite::commands_digest() const {
  std::uint64_t hash = 0;
  for (const std::vector<SolverSpec>* list : {&solvers, &matchers}) {
    for (const SolverSpec& solver : *list) {
      for (std::size_t word = 0; word < 2 && word < solver.command.size(); ++word) {
        const std::filesystem::path path =
            std::filesystem::path(solver.folder) / solver.command[word];
        if (std::error_code ignored; std::filesystem::is_regular_file(path, ignored)) {
          hash = base::derive_seed(hash, base::read_file_if_any(path));
        }
      }
    }
  }
  return fmt::format("{:016x}", hash);
}

std::vector<std::string> Suite::labels_but(const std::set<std::string>& busy) const {
  std::vector<std::string> labels;
  for (const std::vector<SolverSpec>* list : {&solvers, &matchers}) {
    for (const SolverSpec& solver : *list) {
      if (!busy.contains(solver.label)) {
        labels.push_back(solver.label);
      }
    }
  }
  return labels;
}

std::vector<BuiltInSuite> built_in_suites() {
  constexpr std::string_view kExtension = ".toml";
  constexpr std::string_view kComment = "# ";
  std::vector<BuiltInSuite> suites;
  for (const system::EmbeddedFile& file : system::embedded_files()) {
    if (file.name.ends_with(kExtension)) {
      const std::string_view first_line = file.text.substr(0, file.text.find('\n'));
      suites.push_back({std::string(file.name.substr(0, file.name.size() - kExtension.size())),
                        std::string(first_line.substr(kComment.size())), file.text});
    }
  }
  return suites;
}

}  // namespace katspp::suite
