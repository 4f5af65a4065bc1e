#include "harness/runner/jobs/matcher_reply.hpp"

#include "harness/runner/jobs/job_meter.hpp"
#include "harness/system/json_document.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/ascii.hpp"

namespace katspp::runner {
namespace {

/// The cost of what a command chose. The checks report columns that are out of range or missing.
Cost cost_of_columns(const AssignmentProblem& problem, const std::vector<int>& columns) {
  Cost total = 0;
  for (int row = 0; row < problem.size() && row < std::ssize(columns); ++row) {
    if (columns[row] >= 0 && columns[row] < problem.size()) {
      total = add_costs(total, problem.at(row, columns[row]));
    }
  }
  return total;
}

}  // namespace

std::optional<Assignment> parse_reply(const std::string& output, const AssignmentProblem& problem,
                                      double& seconds) {
  if (text::trimmed(output).empty()) {
    throw JobFault{Status::kError, "the command printed nothing"};
  }
  try {
    const system::JsonDocument document("the command's output", output);
    const system::JsonFields reply = document.root();
    const auto stated_seconds = reply.get<double>("seconds");
    if (stated_seconds < 0) {
      reply.fail("seconds", "'seconds' must not be negative");
    }
    seconds += stated_seconds;
    if (reply.object().at("columns").is_null()) {
      return std::nullopt;
    }
    Assignment answer{.columns = reply.get<std::vector<int>>("columns"),
                      .row_duals = reply.get("row_duals", std::vector<Cost>()),
                      .column_duals = reply.get("column_duals", std::vector<Cost>())};
    answer.cost = cost_of_columns(problem, answer.columns);
    return answer;
  } catch (const InputError& error) {
    throw JobFault{Status::kError, error.what()};
  }
}

}  // namespace katspp::runner
