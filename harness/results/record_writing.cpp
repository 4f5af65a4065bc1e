// Records are written member by member: a JSON library would round decimal costs, and would take
// longer than a small job does.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/results/record.hpp"
#include "lib/base/text/json_text.hpp"

namespace katspp::results {
namespace {

class JsonLine {
 public:
  JsonLine() { text_.reserve(1024); }

  /// `key` must need no escaping, and `value` must be JSON.
  void add(std::string_view key, std::string_view value) {
    text_.append(text_.back() == '{' ? "\"" : ",\"").append(key).append("\":").append(value);
  }
  void add_text(std::string_view key, std::string_view value) {
    if (!value.empty()) {
      add(key, text::json_string(value));
    }
  }
  template <typename Integer>
  void add_integer(std::string_view key, Integer value) {
    add(key, std::to_string(value));
  }
  void add_real(std::string_view key, std::optional<double> value, int digits) {
    if (value && std::isfinite(*value)) {
      add(key, fmt::format("{:.{}g}", *value, digits));
    }
  }
  void add_cost(std::string_view key, std::optional<Cost> cost, int decimals) {
    add(key, cost ? format_cost(*cost, decimals) : "null");
  }
  void open(std::string_view key) { add(key, "{"); }
  void close() { text_ += '}'; }

  std::string finish() && {
    close();
    return std::move(text_);
  }

 private:
  std::string text_ = "{";
};

constexpr int kTimeDigits = 6;
constexpr int kValueDigits = 12;

void add_instance(JsonLine& line, const RecordedInstance& instance) {
  line.open("instance");
  line.add_text("id", instance.id);
  line.add_text("family", instance.family);
  line.add_integer("n", instance.n);
  line.add_integer("k", instance.k);
  if (instance.fewest) {
    line.add("fewest", "true");
  }
  if (instance.decimals != 0) {
    line.add_integer("decimals", instance.decimals);
  }
  line.add_text("objective", instance.objective);
  line.open("parameters");
  for (const auto& [key, value] : instance.parameters) {
    line.add_text(key, value);
  }
  line.close();
  line.close();
}

void add_reference(JsonLine& line, const RecordedReference& reference, int decimals) {
  line.open("reference");
  line.add_text("source", reference.source);
  line.add_cost("lower", reference.lower, decimals);
  line.add_cost("upper", reference.upper, decimals);
  if (reference.lp) {
    line.add_real("lp", *reference.lp / std::pow(10.0, decimals), kValueDigits);
  }
  line.add_real("integrality_gap", reference.integrality_gap, kValueDigits);
  if (reference.infeasible) {
    line.add("infeasible", "true");
  }
  line.close();
}

void add_checks(JsonLine& line, const std::vector<CheckResult>& checks) {
  bool has_details = false;
  line.open("checks");
  for (const CheckResult& check : checks) {
    line.add_text(check.name, name_of(check.verdict));
    has_details = has_details || !check.detail.empty();
  }
  line.close();
  if (has_details) {
    line.open("details");
    for (const CheckResult& check : checks) {
      line.add_text(check.name, check.detail);
    }
    line.close();
  }
}

/// kMissing, which says that there is no solution, is written as null.
std::optional<Cost> unless_missing(Cost cost) {
  return cost != kMissing ? std::optional(cost) : std::nullopt;
}

void add_proved(JsonLine& line, const OptimumBounds& bounds, int decimals) {
  line.open("proved");
  line.add_cost("lower", unless_missing(bounds.lower), decimals);
  line.add_cost("upper", bounds.upper, decimals);
  line.close();
}

void add_open_claims(JsonLine& line, const std::vector<CheckResult>& checks, int decimals) {
  if (std::ranges::none_of(checks,
                           [](const CheckResult& check) { return check.claim.has_value(); })) {
    return;
  }
  line.open("claims");
  for (const CheckResult& check : checks) {
    if (check.claim) {
      line.open(check.name);
      line.add_cost("value", unless_missing(check.claim->value), decimals);
      line.add("factor", fmt::format("{}", check.claim->factor));
      line.close();
    }
  }
  line.close();
}

void add_effort(JsonLine& line, const Record& record) {
  line.open("work");
  line.add_integer("rows_scanned", record.work.rows_scanned);
  line.add_integer("augmentations", record.work.augmentations);
  line.add_integer("covers", record.work.covers);
  line.add_integer("steps", record.work.steps);
  line.close();
  line.open("seconds");
  line.add_real("wall", record.wall_seconds, kTimeDigits);
  line.add_real("cpu", record.cpu_seconds, kTimeDigits);
  line.add_real("to_best", record.seconds_to_best, kTimeDigits);
  line.close();
  line.add_integer("peak_bytes", record.peak_bytes);
  if (record.calibration_seconds > 0) {
    line.add_real("calibration_seconds", record.calibration_seconds, kTimeDigits);
  }
  std::string list;
  for (const auto& [seconds, cost] : record.improvements) {
    list += fmt::format(R"({}{{"seconds":{:.{}g},"cost":{}}})", list.empty() ? "" : ",", seconds,
                        kTimeDigits, format_cost(cost, record.instance.decimals));
  }
  if (!list.empty()) {
    line.add("improvements", "[" + list + "]");
  }
}

}  // namespace

std::string to_json_line(const Record& record) {
  JsonLine line;
  line.add_text("id", record.id);
  line.add_integer("index", record.index);
  line.add_integer("repetition", record.repetition);
  add_instance(line, record.instance);
  line.open("solver");
  line.add_text("name", record.solver.name);
  line.add_text("label", record.solver.label);
  line.add_text("matcher", record.solver.matcher);
  line.close();
  line.add_text("status", name_of(record.status));
  line.add_cost("cost", record.cost, record.instance.decimals);
  line.add_cost("lower_bound", record.lower_bound, record.instance.decimals);
  line.add_real("guarantee", record.guarantee, kValueDigits);
  line.add_integer("paths", record.paths);
  if (record.least_k) {
    line.add_integer("least_k", *record.least_k);
  }
  if (record.cut_short) {
    line.add("cut_short", "true");
  }
  if (record.reference) {
    add_reference(line, *record.reference, record.instance.decimals);
  }
  if (record.proved) {
    add_proved(line, *record.proved, record.instance.decimals);
  }
  add_checks(line, record.checks);
  add_open_claims(line, record.checks, record.instance.decimals);
  add_effort(line, record);
  line.add_text("message", record.message);
  line.add_text("phase", record.phase);
  line.add_text("signal", record.signal);
  line.add_text("stderr", record.standard_error);
  line.add_text("reproducer", record.reproducer);
  return std::move(line).finish();
}

// Quotation marks in users' text are escaped, so only a key can match.
bool has_proved_bounds(std::string_view line) {
  return line.find(R"("proved":{)") != std::string_view::npos;
}

bool has_open_claims(std::string_view line) {
  const auto has = [&](std::string_view text) { return line.find(text) != std::string_view::npos; };
  return has(R"("claims":{)") || (has(R"("fewest":true)") && has(R"(":"undecided")"));
}

}  // namespace katspp::results
