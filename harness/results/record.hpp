// Records as the lines of records.jsonl.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "katspp/record.hpp"
#include "lib/base/text/enum_names.hpp"

namespace katspp::results {

inline constexpr text::EnumNames<Status, 6> kStatusNames = {"ok",      "failed", "crash",
                                                            "timeout", "memory", "error"};
inline constexpr text::EnumNames<Verdict, 3> kVerdictNames = {"pass", "fail", "undecided"};

/// The solver's name in a job that poses assignment problems to a matcher.
inline constexpr std::string_view kMatchJob = "match";

/// Records of one instance have bounds on the same optimum exactly if this is the same.
inline int bounded_path_count(const Record& record) {
  return record.instance.fewest ? record.paths : 0;
}

/// One line of JSON, without the newline.
std::string to_json_line(const Record& record);

// For a line from to_json_line(), these tell without parsing it.
bool has_proved_bounds(std::string_view line);
bool has_open_claims(std::string_view line);

/// Throws InputError if the line is no record.
Record parse_record(std::string_view line);

/// Calls `visit` with each record of a records.jsonl and its line, in constant memory. A last line
/// without a newline is torn, and skipped. Throws InputError with the file and line otherwise.
void for_each_record(const std::string& path,
                     const std::function<void(const Record&, std::string_view line)>& visit);

}  // namespace katspp::results
