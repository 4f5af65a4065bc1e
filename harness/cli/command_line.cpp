#include <csignal>
#include <filesystem>
#include <iostream>

#include "harness/cli/arguments/usage.hpp"
#include "harness/cli/commands/commands.hpp"
#include "harness/runner/workers/worker.hpp"
#include "harness/system/build_facts.hpp"
#include "katspp/harness.hpp"
#include "lib/base/machine.hpp"
#include "lib/base/text/names.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp {
namespace {

int dispatch(const std::vector<std::string>& words, const cli::Context& context) {
  if (words.empty()) {
    context.err << cli::program_help(cli::commands());
    return kExitUsage;
  }
  const std::string& first = words.front();
  if (first == runner::kWorkerFlag && words.size() == 2) {
    runner::serve_as_worker(context.catalog, words[1]);
  }
  if (first == "--version") {
    context.out << "katspp " << system::kBuildFacts.version << '\n';
    return kExitOk;
  }
  if (first == "--help" || first == "-h" || first == "help") {
    context.out << (words.size() > 1
                        ? cli::command_help(text::find_named(cli::commands(), "command", words[1]))
                        : cli::program_help(cli::commands()));
    return kExitOk;
  }
  const cli::Command& command = text::find_named(cli::commands(), "command", first);
  const cli::Arguments arguments = cli::parse_arguments(command, {words.begin() + 1, words.end()});
  if (arguments.has("help")) {
    context.out << cli::command_help(command);
    return kExitOk;
  }
  return command.run(arguments, context);
}

int complain(const std::string& message, int exit_code) {
  std::cerr << "katspp: " << message << '\n';
  return exit_code;
}

std::string file_system_failure(const std::filesystem::filesystem_error& error) {
  // Once the working folder is gone, every relative path fails, and is itself not at fault.
  std::error_code lost;
  const bool has_folder = !std::filesystem::current_path(lost).empty();
  std::string subject = has_folder ? error.path1().string() : "the working folder";
  subject += error.path2().empty() ? "" : " or " + error.path2().string();
  return "cannot use " + text::printable(subject) + ": " + error.code().message();
}

}  // namespace

int run_command_line(int argc, const char* const* argv, const Catalog& catalog) {
  // A file that outgrows its limit is then a failed write, reported like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  // A parent may have left this ignored, which would hide how our children end.
  std::signal(SIGCHLD, SIG_DFL);
  try {
    const int exit_code = dispatch({argv + 1, argv + argc}, {catalog, std::cout, std::cerr});
    return std::cout.flush() ? exit_code
                             : complain("cannot write to standard output", kExitUnfinished);
  } catch (const Error& error) {
    return complain(error.what(), error.exit_code());
  } catch (const std::bad_alloc&) {
    return complain("out of memory: " + base::memory_limit().described(), kExitUnfinished);
  } catch (const std::filesystem::filesystem_error& error) {
    return complain(file_system_failure(error), kExitUnfinished);
  } catch (const std::system_error& error) {
    return complain("the system refused a thread or another resource: " + error.code().message(),
                    kExitUnfinished);
  } catch (const std::exception& error) {
    return complain(std::string("internal error: ") + error.what(), kExitUnfinished);
  }
}

}  // namespace katspp
