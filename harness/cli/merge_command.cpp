#include "harness/cli/command.hpp"
#include "harness/cluster/merge.hpp"
#include "harness/report/report.hpp"
#include "katspp/error.hpp"

namespace katspp {
namespace {

int run_merge(const Arguments& arguments, const Context& context) {
  const std::optional<std::string> out = arguments.text("out");
  if (!out) {
    throw InputError("merge needs --out DIR, the folder for the whole run");
  }
  merge_shards(arguments.operands(), *out);
  return report_run(*out, context.out);
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .summary = "Join the shards of a run",
          .operands = "DIR...",
          .options = {{"out,o", "DIR", "the folder for the whole run"}},
          .examples = {"katspp merge shard-0 shard-1 --out whole"},
          .run = run_merge};
}

}  // namespace katspp
