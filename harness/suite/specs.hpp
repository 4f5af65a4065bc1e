// Self-contained descriptions of a job's parts, which travel to workers and into reproducers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generators/families.hpp"
#include "katspp/catalog.hpp"
#include "lib/base/text/enum_names.hpp"

namespace katspp::suite {

/// What is asked about an instance.
enum class Pose {
  /// Matchers solve its matrix as an assignment problem.
  kMatrix,
  /// Matchers solve each cover that Algorithm 1 poses on it.
  kCovers,
  /// Solvers route it.
  kRoutes,
};

inline constexpr text::EnumNames<Pose, 3> kPoseNames = {"matrix", "covers", "routes"};
/// Those that an [[assignments]] table may choose.
inline constexpr text::EnumNames<Pose, 2> kMatcherPoseNames = {kPoseNames.names[0],
                                                               kPoseNames.names[1]};

/// The family of an instance that is read rather than generated.
inline constexpr const char* kFileFamily = "file";

struct InstanceSpec {
  std::string id;
  std::string family;
  /// A generator's keys, or for a file the PROBLEM keys.
  Parameters parameters;
  /// Of the generator and of the solvers.
  std::uint64_t seed = 0;
  /// For kFileFamily: a path, or else the instance itself as JSON.
  std::string file;
  std::string document;
  /// The published optimum of the file's own problem, or empty.
  std::string published_optimum;
  Pose pose = Pose::kRoutes;
  /// The number of nodes, known before the instance is built.
  int n = 0;
  /// The reference is the enumerated optimum and the cover alone, whatever the budget.
  bool light_reference = false;
  /// The cost of a solution that another job found, for a reproducer to hold.
  std::optional<Cost> known_upper;
  /// Its problem is not plain. Only the harness is told so; a worker sees the problem itself.
  bool has_limits = false;
};

/// A solver with its options or, where assignment problems are posed, a matcher.
struct SolverSpec {
  std::string name;
  /// The name with the options that were set.
  std::string label;
  /// 0 for the default, k + 1.
  int b = 0;
  std::string matcher;
  Oracle oracle = Oracle::kAuto;
  bool free_end = false;
  /// 0 for the default, L.
  int pieces = 0;
  /// The solver's own limit in seconds, or 0 for none.
  double time_limit = 0;
  int threads = 1;
  /// A user's program, with the folder to run it in. Empty for one of the catalog.
  std::vector<std::string> command;
  std::string folder;
  /// The claimed factor, or 0 for none.
  double factor = 0;
  /// Larger instances are left out.
  int max_n = kMaxNodes;
  /// So are smaller ones.
  int min_n = 0;
  /// For a command: it is also given problems that are not plain.
  bool takes_limits = false;

  [[nodiscard]] bool takes_size(int n) const { return min_n <= n && n <= max_n; }
  /// As far as the suite's entry says. A solver of the catalog may still refuse.
  [[nodiscard]] bool takes(const InstanceSpec& instance) const {
    return takes_size(instance.n) && (command.empty() || takes_limits || !instance.has_limits);
  }
  /// Throws InputError if the catalog lacks the matcher.
  [[nodiscard]] SolverOptions options(const Catalog& catalog, std::uint64_t seed) const;
};

struct JobLimits {
  double seconds = 300;
  /// 0 for no limit.
  std::uint64_t memory_bytes = 0;
  /// Nominal seconds for an instance's reference bounds.
  double reference_budget = 0.05;
  /// For each of the harness's own phases, or 0 for the default.
  double harness_seconds = 0;

  /// How long building an instance, finding its reference, or checking one job may take.
  [[nodiscard]] double harness_limit(int node_count) const;
};

}  // namespace katspp::suite
