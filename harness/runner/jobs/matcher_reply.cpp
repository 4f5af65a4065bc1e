#include "harness/runner/jobs/matcher_reply.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/runner/jobs/job_meter.hpp"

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
  try {
    const nlohmann::json reply = nlohmann::json::parse(output);
    seconds += std::max(0.0, reply.at("seconds").get<double>());
    if (reply.at("columns").is_null()) {
      return std::nullopt;
    }
    Assignment answer{.columns = reply.at("columns").get<std::vector<int>>(),
                      .row_duals = reply.value("row_duals", std::vector<Cost>()),
                      .column_duals = reply.value("column_duals", std::vector<Cost>())};
    answer.cost = cost_of_columns(problem, answer.columns);
    return answer;
  } catch (const nlohmann::json::exception& error) {
    throw JobFault{Status::kError, fmt::format("the command's output: {:.300}", error.what())};
  }
}

}  // namespace katspp::runner
