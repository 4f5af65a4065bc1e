#include <fmt/core.h>

#include <ostream>

#include "harness/cli/arguments/command.hpp"
#include "harness/runner/failures/reproducer.hpp"
#include "harness/system/command.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"

namespace katspp::cli {
namespace {

void require_solver(const runner::Reproducer& reproducer, const Catalog& catalog) {
  const suite::SolverSpec& solver = reproducer.solver;
  if (!solver.command.empty()) {
    system::require_startable(solver.command.front(), solver.folder);
    return;
  }
  if (reproducer.pose == suite::Pose::kRoutes) {
    static_cast<void>(catalog.solver(solver.name));
  }
  static_cast<void>(solver.options(catalog, reproducer.seed));
}

void print_replay(const Record& record, const runner::Reproducer& reproducer, std::ostream& out) {
  out << fmt::format("{} on {} nodes, k = {}: {}\n", record.solver.label, record.instance.n,
                     reproducer.built.instance.problem.k, name_of(record.status));
  for (const CheckResult& check : record.checks) {
    if (check.verdict != Verdict::kPass) {
      out << fmt::format("  {} {}: {}\n", check.name, name_of(check.verdict), check.detail);
    }
  }
  if (!record.message.empty()) {
    out << "  " << record.message << '\n';
  }
  if (!record.standard_error.empty()) {
    out << "The end of its standard error:\n" << record.standard_error << '\n';
  }
  out << fmt::format("The saved fault, {}, {}.\n", reproducer.fault,
                     runner::shows_fault(record, reproducer) ? "is reproduced" : "did not occur");
}

int run_replay(const Arguments& arguments, const Context& context) {
  const std::string& path = arguments.operands().front();
  const runner::Reproducer reproducer = runner::read_reproducer(path);
  require_solver(reproducer, context.catalog);
  system::catch_interrupts();
  const std::optional<Record> record = runner::replay(
      reproducer, *runner::make_runner(context.catalog, !arguments.has("in-process")));
  if (!record) {
    throw InputError(
        fmt::format("{}: '{}' does not take this instance", path, reproducer.solver.label));
  }
  if (arguments.has("json")) {
    context.out << results::to_json_line(*record) << '\n';
  } else {
    print_replay(*record, reproducer, context.out);
  }
  return record->status == Status::kOk ? kExitOk : kExitFinding;
}

}  // namespace

Command replay_command() {
  return {
      .name = "replay",
      .summary = "Run a saved failure again, with the solver or command that it names",
      .operands = "FILE",
      .options = {{"in-process", "", "for debuggers: no worker process"},
                  {"json", "", "print the job's record"}},
      .examples = {"katspp replay night/failures/mine-coverage.json",
                   "gdb --args katspp replay night/failures/mine-crash-SIGSEGV.json --in-process"},
      .run = run_replay};
}

}  // namespace katspp::cli
