#include "harness/cluster/merge.hpp"

#include "harness/cli/arguments/command.hpp"
#include "harness/cli/arguments/common_options.hpp"
#include "harness/report/report.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::cli {
namespace {

int run_merge(const Arguments& arguments, const Context& context) {
  const std::optional<std::string> out = arguments.text("out");
  if (!out) {
    throw InputError("merge needs --out DIR, the folder for the whole run");
  }
  for (const std::string& lost : cluster::merge_shards(arguments.operands(), *out)) {
    notices_to(context)(text::printable(lost) +
                        " is missing from its shard, and so cannot be replayed");
  }
  return report::report_run(*out, context.out);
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

}  // namespace katspp::cli
