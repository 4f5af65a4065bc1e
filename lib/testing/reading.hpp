// Reading text in tests, and what came of it.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "katspp/error.hpp"
#include "katspp/io.hpp"
#include "lib/io/matrix/cost_rows.hpp"

namespace katspp::testing {

struct Reading {
  Instance instance;
  /// As in "0 1.5/inf 0". Empty if the input was refused.
  std::string costs;
  /// As in "A|B".
  std::string names;
  std::string notices;
  std::string error;
};

inline Reading read_text(std::string_view bytes, ReadOptions options = {}) {
  Reading reading;
  options.notice = [&](const std::string& sentence) { reading.notices += sentence + "\n"; };
  try {
    reading.instance = parse_instance(bytes, "input", options);
  } catch (const InputError& error) {
    reading.error = error.what();
  }
  for (Node node = 0; node < reading.instance.costs.size(); ++node) {
    reading.costs += (node > 0 ? "/" : "") + io::cost_row(reading.instance, node, ' ', "inf");
    reading.names += (node > 0 ? "|" : "") + reading.instance.nodes[node];
  }
  return reading;
}

/// Returns the reading, for further expectations.
inline Reading expect_costs(std::string_view bytes, std::string_view costs,
                            const ReadOptions& options = {}) {
  Reading reading = read_text(bytes, options);
  EXPECT_EQ(reading.costs, costs) << bytes << "\n" << reading.error;
  return reading;
}

inline void expect_refusal(std::string_view bytes, const std::string& cause,
                           const ReadOptions& options = {}) {
  const Reading reading = read_text(bytes, options);
  EXPECT_THAT(reading.error, ::testing::HasSubstr(cause)) << bytes << "\n" << reading.costs;
}

}  // namespace katspp::testing
