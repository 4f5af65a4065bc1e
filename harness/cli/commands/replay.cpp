#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <ostream>

#include "harness/cli/arguments/command.hpp"
#include "harness/cli/arguments/common_options.hpp"
#include "harness/runner/failures/command_folder.hpp"
#include "harness/runner/failures/reproducer.hpp"
#include "harness/system/command.hpp"
#include "harness/system/interrupt.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::cli {
namespace {

void choose_command_folder(suite::SolverSpec& solver, const Arguments& arguments,
                           const Context& context) {
  const std::optional<std::string> named = arguments.text("folder");
  if (solver.command.empty()) {
    if (named) {
      notices_to(context)("the solver is no command, so --folder has no effect");
    }
    return;
  }
  const std::string saved = solver.folder;
  runner::move_command(solver, named
                                   ? (std::filesystem::current_path() / *named).string()
                                   : runner::find_command_folder(solver, arguments.operands()[0]));
  notices_to(context)(
      text::printable(fmt::format("the command runs in {}{}{}", solver.folder,
                                  solver.folder == saved ? "" : " instead of " + saved,
                                  named ? "" : "; --folder names another")));
}

/// Whether the check that once failed is now undecided, or had no solution to look at. Neither is a
/// sign of a cure.
bool leaves_fault_open(const Record& record, const runner::Reproducer& reproducer) {
  const auto check = std::ranges::find(record.checks, reproducer.fault, &CheckResult::name);
  if (check != record.checks.end()) {
    return check->verdict == Verdict::kUndecided;
  }
  return !record.cost && record.reference && !record.reference->infeasible;
}

const char* fate_of_fault(const Record& record, const runner::Reproducer& reproducer) {
  if (runner::shows_fault(record, reproducer)) {
    return "is reproduced";
  }
  if (record.status != Status::kOk) {
    return "did not occur, but the job goes wrong in another way";
  }
  return leaves_fault_open(record, reproducer) ? "is undecided, and so may still be there"
                                               : "did not occur";
}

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
  const Problem& problem = reproducer.built.instance.problem;
  out << fmt::format("{} on {} nodes, k = {}: {}\n", record.solver.label, record.instance.n,
                     problem.fewest ? "fewest" : std::to_string(problem.k), name_of(record.status));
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
                     fate_of_fault(record, reproducer));
}

int run_replay(const Arguments& arguments, const Context& context) {
  const std::string& path = arguments.operands().front();
  runner::Reproducer reproducer = runner::read_reproducer(path);
  choose_command_folder(reproducer.solver, arguments, context);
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
  if (record->status != Status::kOk) {
    return kExitFinding;
  }
  return leaves_fault_open(*record, reproducer) ? kExitUnfinished : kExitOk;
}

}  // namespace

Command replay_command() {
  return {
      .name = "replay",
      .summary = "Run a saved failure again, with the solver or command that it names",
      .operands = "FILE",
      .options = {{"folder", "DIR", "where a command runs (default: found from the saved folder)"},
                  {"in-process", "", "for debuggers: no worker process"},
                  {"json", "", "print the job's record"}},
      .examples = {"katspp replay night/failures/mine-coverage.json",
                   "katspp replay ~/Downloads/failures/mine-coverage.json --folder solvers",
                   "gdb --args katspp replay night/failures/mine-crash-SIGSEGV.json --in-process"},
      .run = run_replay};
}

}  // namespace katspp::cli
