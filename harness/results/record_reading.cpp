// Records are read as a stream of JSON events, with no tree, since a run may have millions.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>

#include "harness/results/record.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::results {
namespace {

constexpr int kMostRecordDecimals = 18;

/// Members that it does not know are skipped, so later releases may add some.
class RecordBuilder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  Record finish() && {
    if (record_.id.empty() || !has_status_) {
      throw InputError("a record needs an \"id\" and a \"status\"");
    }
    if (record_.solver.label.empty()) {
      record_.solver.label = record_.solver.name;
    }
    record_.cost = in_stored_units(cost_);
    record_.lower_bound = in_stored_units(lower_bound_);
    if (record_.reference) {
      record_.reference->lower = in_stored_units(lower_).value_or(0);
      record_.reference->upper = in_stored_units(upper_);
      if (record_.reference->lp) {
        *record_.reference->lp *= std::pow(10.0, record_.instance.decimals);
      }
    }
    if (record_.proved) {
      record_.proved = {in_stored_units(proved_lower_).value_or(kMissing),
                        in_stored_units(proved_upper_)};
    }
    for (const auto& [name, claim] : claims_) {
      check_named(name).claim = {in_stored_units(claim.value).value_or(kMissing), claim.factor};
    }
    for (const auto& [seconds, cost] : improvements_) {
      record_.improvements.push_back({seconds, in_stored_units(cost).value_or(0)});
    }
    return std::move(record_);
  }

  bool null() override {
    refuse_as_verdict();
    return true;
  }
  bool boolean(bool value) override {
    refuse_as_verdict();
    if (section_.empty()) {
      take("cut_short", record_.cut_short, value);
    } else if (section_ == "/instance") {
      take("fewest", record_.instance.fewest, value);
    } else if (section_ == "/reference") {
      take("infeasible", record_.reference->infeasible, value);
    }
    return true;
  }
  bool number_integer(number_integer_t value) override { return take_number(value); }
  bool number_unsigned(number_unsigned_t value) override { return take_number(value); }
  bool number_float(number_float_t value, const string_t& text) override {
    // A double has too few digits for the largest decimal costs.
    return take_number(text.size() > 15 ? std::strtold(text.c_str(), nullptr) : value);
  }
  bool string(string_t& value) override {
    if (section_.empty()) {
      take_top_text(value);
    } else {
      take_nested_text(value);
    }
    return true;
  }
  bool binary(binary_t& /*value*/) override { return true; }
  bool key(string_t& name) override {
    key_ = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) override {
    if (section_ == "/improvements[]") {
      improvements_.emplace_back();
    }
    if (depth_++ > 0) {
      section_.append("/").append(key_.substr(0, key_.find('/')));
    }
    if (section_ == "/reference") {
      record_.reference.emplace();
    } else if (section_ == "/proved") {
      record_.proved.emplace();
    }
    return true;
  }
  bool end_object() override {
    if (--depth_ > 0) {
      section_.erase(section_.rfind('/'));
    }
    return true;
  }
  bool start_array(std::size_t size) override {
    key_ += "[]";
    return start_object(size);
  }
  bool end_array() override { return end_object(); }
  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::detail::exception& /*error*/) override {
    throw InputError(fmt::format("invalid JSON at column {}", position));
  }

 private:
  using Number = long double;

  struct StatedClaim {
    std::optional<Number> value;
    double factor = 1;
  };

  template <typename Integer>
  Integer whole(Number value, Number highest = std::numeric_limits<Integer>::max()) const {
    if (!(value >= 0 && value <= highest)) {
      throw InputError(fmt::format("\"{}\" is out of range", key_));
    }
    return static_cast<Integer>(value);
  }

  [[nodiscard]] std::optional<Cost> in_stored_units(std::optional<Number> value) const {
    if (!value) {
      return std::nullopt;
    }
    const int decimals = record_.instance.decimals;
    return std::llround(decimals == 0 ? *value : *value * std::pow(Number{10}, decimals));
  }

  /// Skipping such a value would make a check vanish from the run.
  void refuse_as_verdict() const {
    if (section_ == "/checks") {
      throw InputError(fmt::format("the check {} must be \"pass\", \"fail\" or \"undecided\"",
                                   text::excerpt(key_)));
    }
  }

  bool take_number(Number value) {
    refuse_as_verdict();
    if (section_.empty()) {
      take_top_number(value);
    } else if (section_ == "/instance") {
      take_instance_number(value);
    } else if (section_ == "/reference") {
      take_reference_number(value);
    } else if (section_ == "/proved") {
      take("lower", proved_lower_, value);
      take("upper", proved_upper_, value);
    } else if (constexpr std::string_view kClaims = "/claims/"; section_.starts_with(kClaims)) {
      StatedClaim& claim = claims_[section_.substr(kClaims.size())];
      take("value", claim.value, value);
      take("factor", claim.factor, static_cast<double>(value));
    } else if (section_.starts_with("/improvements[]/")) {
      take("seconds", improvements_.back().first, static_cast<double>(value));
      take("cost", improvements_.back().second, value);
    } else if (section_ == "/work") {
      take_work(whole<std::uint64_t>(value));
    } else if (section_ == "/seconds") {
      take_seconds(static_cast<double>(value));
    }
    return true;
  }

  template <typename Member, typename Value>
  void take(std::string_view key, Member& member, const Value& value) const {
    if (key_ == key) {
      member = value;
    }
  }
  template <typename Integer>
  void take_whole(std::string_view key, Integer& member, Number value) const {
    if (key_ == key) {
      member = whole<Integer>(value);
    }
  }

  void take_top_number(Number value) {
    take_whole("index", record_.index, value);
    take_whole("repetition", record_.repetition, value);
    take_whole("paths", record_.paths, value);
    if (key_ == "least_k") {
      record_.least_k = whole<int>(value);
    }
    take_whole("peak_bytes", record_.peak_bytes, value);
    take("calibration_seconds", record_.calibration_seconds, static_cast<double>(value));
    take("cost", cost_, value);
    take("lower_bound", lower_bound_, value);
    take("guarantee", record_.guarantee, static_cast<double>(value));
  }
  void take_instance_number(Number value) {
    take_whole("n", record_.instance.n, value);
    take_whole("k", record_.instance.k, value);
    if (key_ == "decimals") {
      record_.instance.decimals = whole<int>(value, kMostRecordDecimals);
    }
  }
  void take_reference_number(Number value) {
    take("lower", lower_, value);
    take("upper", upper_, value);
    take("lp", record_.reference->lp, static_cast<double>(value));
    take("integrality_gap", record_.reference->integrality_gap, static_cast<double>(value));
  }
  void take_work(std::uint64_t count) {
    take("rows_scanned", record_.work.rows_scanned, count);
    take("augmentations", record_.work.augmentations, count);
    take("covers", record_.work.covers, count);
    take("steps", record_.work.steps, count);
  }
  void take_seconds(double seconds) {
    take("wall", record_.wall_seconds, seconds);
    take("cpu", record_.cpu_seconds, seconds);
    take("to_best", record_.seconds_to_best, seconds);
  }

  void take_top_text(const std::string& value) {
    if (key_ == "cost" || key_ == "lower_bound" || key_ == "index") {
      throw InputError(fmt::format("\"{}\" must be a number, not a string", key_));
    }
    take("id", record_.id, value);
    take("message", record_.message, value);
    take("phase", record_.phase, value);
    take("signal", record_.signal, value);
    take("stderr", record_.standard_error, value);
    take("reproducer", record_.reproducer, value);
    if (key_ == "status") {
      record_.status = kStatusNames.parse("status", value);
      has_status_ = true;
    }
  }
  void take_nested_text(const std::string& value) {
    if (section_ == "/checks") {
      check_named(key_).verdict = kVerdictNames.parse("verdict", value);
    } else if (section_ == "/details") {
      check_named(key_).detail = value;
    } else if (section_ == "/instance") {
      take("id", record_.instance.id, value);
      take("family", record_.instance.family, value);
      take("objective", record_.instance.objective, value);
    } else if (section_ == "/instance/parameters") {
      record_.instance.parameters[key_] = value;
    } else if (section_ == "/solver") {
      take("name", record_.solver.name, value);
      take("label", record_.solver.label, value);
      take("matcher", record_.solver.matcher, value);
    } else if (section_ == "/reference") {
      take("source", record_.reference->source, value);
    }
  }

  CheckResult& check_named(const std::string& name) {
    const auto found = std::ranges::find(record_.checks, name, &CheckResult::name);
    return found != record_.checks.end() ? *found
                                         : record_.checks.emplace_back(CheckResult{.name = name});
  }

  Record record_;
  bool has_status_ = false;
  std::optional<Number> cost_;
  std::optional<Number> lower_bound_;
  std::optional<Number> lower_;
  std::optional<Number> upper_;
  std::optional<Number> proved_lower_;
  std::optional<Number> proved_upper_;
  std::map<std::string, StatedClaim> claims_;
  std::vector<std::pair<double, Number>> improvements_;
  /// The keys of the open objects, as "/instance/parameters".
  std::string section_;
  std::string key_;
  int depth_ = 0;
};

}  // namespace

Record parse_record(std::string_view line) {
  RecordBuilder builder;
  nlohmann::json::sax_parse(line.data(), line.data() + line.size(), &builder);
  return std::move(builder).finish();
}

void for_each_record(const std::string& path,
                     const std::function<void(const Record&, std::string_view line)>& visit) {
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw InputError(system::with_errno("cannot read " + path));
  }
  std::string line;
  for (std::uint64_t number = 1; std::getline(file, line) && !file.eof(); ++number) {
    if (line.find_first_not_of(" \t\r") == std::string::npos) {
      continue;
    }
    Record record;
    try {
      record = parse_record(line);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}:{}: {}", path, number, error.what()));
    }
    visit(record, line);
  }
  if (file.bad()) {
    throw InputError(system::with_errno("cannot read " + path));
  }
}

}  // namespace katspp::results
