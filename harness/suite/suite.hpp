// A suite: which instances meet which solvers, under which limits.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/suite/specs.hpp"
#include "katspp/io.hpp"

namespace katspp::suite {

inline constexpr std::uint64_t kMaxJobs = 1'000'000'000;
inline constexpr std::size_t kMaxCombinations = 100'000;

/// The `count` instances of one combination of the axes.
struct InstanceGroup {
  /// Its `id` names the combination, and its `seed` is not set.
  InstanceSpec base;
  int count = 1;
  /// The number of earlier instances of the same combination.
  std::uint64_t first_copy = 0;
  /// Of a file's bytes.
  std::uint64_t content_hash = 0;

  /// `copy` is below `count`.
  [[nodiscard]] InstanceSpec instance(std::uint64_t suite_seed, std::uint64_t copy) const;
};

struct Suite {
  std::string name;
  std::string text;
  std::uint64_t seed = 1;
  JobLimits limits;
  int repetitions = 1;
  /// Without a stated budget, only some of many tiny instances get LP (1) and the metamorphic
  /// checks.
  bool samples_tiny_references = true;
  std::vector<InstanceGroup> groups;
  std::vector<SolverSpec> solvers;
  std::vector<SolverSpec> matchers;

  /// The solvers or the matchers, whichever the group is posed to.
  [[nodiscard]] const std::vector<SolverSpec>& solvers_for(const InstanceGroup& group) const {
    return group.base.pose == Pose::kRoutes ? solvers : matchers;
  }
  [[nodiscard]] std::uint64_t jobs_per_instance(const InstanceGroup& group) const {
    return solvers_for(group).size() * repetitions;
  }
  /// As a run poses it. `copy` is below the group's count.
  [[nodiscard]] InstanceSpec instance(const InstanceGroup& group, std::uint64_t copy) const;
  /// Changes with the jobs, the limits or the files, but not with the seed, layout or comments.
  [[nodiscard]] std::string digest() const;
  /// Changes with the files that the commands' first two words name: a program, and its script.
  [[nodiscard]] std::string commands_digest() const;

  /// The labels of the solvers and matchers that are not among `busy`.
  [[nodiscard]] std::vector<std::string> labels_but(const std::set<std::string>& busy) const;
};

struct SuiteSource {
  /// A TOML file, or the name of a built-in suite.
  std::string name;
  /// Where `files` and `optima` are looked for, if not beside the suite.
  std::optional<std::string> data_folder;
  NoticeSink notice;
};

/// Reads a suite, and validates every key, value, file and command in it. Throws InputError with
/// the file, the line and the cause.
Suite load_suite(const SuiteSource& source, const Catalog& catalog);

struct BuiltInSuite {
  std::string name;
  std::string summary;
  std::string_view text;
};

std::vector<BuiltInSuite> built_in_suites();

}  // namespace katspp::suite
