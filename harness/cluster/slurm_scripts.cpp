#include "harness/cluster/slurm_scripts.hpp"

#include <fmt/core.h>

#include "harness/system/files.hpp"

namespace katspp::cluster {
namespace {

/// sbatch looks for #SBATCH lines only before the first command, which holds no users' text.
std::string script_start(const SlurmRun& run) {
  return fmt::format("#!/bin/sh\nset -u\nprogram={}\nout={}\ncd {} || exit 3\n",
                     system::shell_word(run.program), system::shell_word(run.out),
                     system::shell_word(run.working_folder));
}

}  // namespace

std::string task_script(const SlurmRun& run) {
  std::string arguments;
  for (const std::string& word : run.run_arguments) {
    arguments += " " + system::shell_word(word);
  }
  return script_start(run) +
         fmt::format(R"sh(shard=$(($1 + SLURM_ARRAY_TASK_ID))
jobs={jobs}
[ "$jobs" -le {most_jobs} ] || jobs={most_jobs}
"$program" run --resume --shard "$shard/{shards}" --out "$out/{folder}/$shard" \
  --jobs "$jobs"{arguments}
code=$?
# A finding is a result, which the merge reports. The task itself has succeeded.
[ "$code" -eq 1 ] || exit "$code"
)sh",
                     fmt::arg("shards", run.shards), fmt::arg("folder", kShardsFolder),
                     fmt::arg("jobs", run.jobs ? std::to_string(*run.jobs)
                                               : R"("${SLURM_CPUS_ON_NODE:-1}")"),
                     fmt::arg("most_jobs", run.most_jobs), fmt::arg("arguments", arguments));
}

std::string merge_script(const SlurmRun& run) {
  return script_start(run) +
         fmt::format(R"sh(set --
for shard in $(seq 0 {last}); do
  set -- "$@" "$out/{shards}/$shard"
done
if [ -e "$out/run.json" ]; then
  "$program" report "$out"
else
  rm -f "$out/records.jsonl"
  "$program" merge "$@" --out "$out"
fi >"$out/{slurm}/{output}" 2>"$out/{slurm}/{error}"
code=$?
# Whatever kept the shards from merging, the work is unfinished.
[ "$code" -le 1 ] || code=3
echo "$code" >"$out/{slurm}/{code}.part"
sync "$out/{slurm}/{output}" "$out/{slurm}/{error}" "$out/{slurm}/{code}.part"
mv "$out/{slurm}/{code}.part" "$out/{slurm}/{code}" || exit 3
sync "$out/{slurm}"
exit "$code"
)sh",
                     fmt::arg("last", run.shards - 1), fmt::arg("shards", kShardsFolder),
                     fmt::arg("slurm", kSlurmFolder), fmt::arg("output", kMergeOutputFile),
                     fmt::arg("error", kMergeErrorFile), fmt::arg("code", kExitCodeFile));
}

}  // namespace katspp::cluster
