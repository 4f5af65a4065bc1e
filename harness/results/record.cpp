#include "harness/results/record.hpp"

#include <algorithm>

#include "harness/results/run_info.hpp"

namespace katspp {

std::string_view name_of(Status status) {
  return results::kStatusNames.name(status);
}

std::string_view name_of(Verdict verdict) {
  return results::kVerdictNames.name(verdict);
}

Cost Record::best_bound() const {
  return std::max(lower_bound.value_or(0), reference ? reference->lower : 0);
}

std::vector<Record> read_records(const std::string& folder) {
  std::vector<Record> records;
  results::for_each_record(
      folder + "/" + results::kRecordsFile,
      [&](const Record& record, std::string_view) { records.push_back(record); });
  return records;
}

}  // namespace katspp
