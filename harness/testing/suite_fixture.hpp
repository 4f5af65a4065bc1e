// Running suites through the real program, with the misbehaving solvers of faulty/main.cpp.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "harness/results/record.hpp"
#include "harness/system/command.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {

class SuiteFixture : public ::testing::Test {
 protected:
  /// Runs the program in the scratch folder.
  system::CommandResult katspp(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), KATSPP_FAULTY_PROGRAM);
    return system::run_command(arguments, {.seconds = 300}, scratch.path(""));
  }

  /// Writes suite.toml, and runs it into the folder `out`.
  system::CommandResult run(const std::string& suite, std::vector<std::string> more = {},
                            const std::string& out = "out") {
    scratch.write("suite.toml", suite);
    more.insert(more.begin(), {"run", "suite.toml", "--out", out});
    return katspp(more);
  }

  std::vector<Record> records(const std::string& out = "out") {
    std::vector<Record> all;
    results::for_each_record(
        scratch.path(out + "/records.jsonl"),
        [&](const Record& record, std::string_view) { all.push_back(record); });
    return all;
  }

  /// The records as JSON, without what is measured.
  std::vector<std::string> timeless(const std::string& out = "out") {
    std::vector<std::string> lines;
    for (Record& record : records(out)) {
      record.wall_seconds = record.cpu_seconds = 0;
      record.seconds_to_best.reset();
      record.peak_bytes = 0;
      record.calibration_seconds = 0;
      record.improvements.clear();
      lines.push_back(results::to_json_line(record));
    }
    return lines;
  }

  static std::string uniform(const std::string& keys) {
    return "[[instances]]\nfamily = \"uniform\"\n" + keys + "\n";
  }
  static std::string solver(const std::string& name) {
    return "[[solvers]]\nname = \"" + name + "\"\n";
  }
  /// A command solver named "mine" that runs `script` in sh, with the instance's path as $0.
  static std::string shell_solver(const std::string& script) {
    return solver("mine") + "command = [\"sh\", \"-c\", '''" + script + " ''', \"{instance}\"]\n";
  }

  ScratchFolder scratch;
};

}  // namespace katspp::testing
