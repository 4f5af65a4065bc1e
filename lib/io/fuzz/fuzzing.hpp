// What the fuzz targets share. A parser may throw InputError; anything else is a finding.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "katspp/error.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/io/bytes/source.hpp"
#include "lib/io/csv_writer.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/io/matrix/matrix_builder.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/tsplib/tsplib.hpp"
#include "lib/io/tsplib/vrplib_limits.hpp"
#include "lib/model/path_faults.hpp"

namespace katspp::fuzz {

inline void require(bool holds, const char* claim) {
  if (!holds) {
    std::fprintf(stderr, "false: %s\n", claim);
    std::abort();
  }
}

inline std::string_view text_of(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// The problem of round trips comes back from TSPLIB, as far as that format holds it.
inline void require_tsplib_problem(const Instance& instance) {
  // TSPLIB does not state its scale, so only whole amounts come back as they are stored.
  if (instance.decimals == 0 && io::count_missing_arcs(instance.costs) == 0) {
    const Instance bare = Instance::of(instance.costs, instance.problem);
    std::ostringstream text;
    io::write_tsplib(text, bare, "ATSP");
    require(parse_instance(text.str(), "copy").problem == io::tsplib_problem(instance.problem),
            "TSPLIB reads back the same problem");
  }
}

/// Whatever was read must be well formed, and come back the same from our own JSON and CSV.
inline void require_sound(const Instance& instance, const ReadOptions& options) {
  require(std::ssize(instance.nodes) == instance.costs.size(), "each node has a name");
  require(!io::NodeIndex(instance.nodes).repeated(), "the names are distinct");
  instance.problem.validate(instance.costs.size());
  if (!options.keep_diagonal) {
    model::require_routing_instance(instance);
  }
  constexpr int kLargestCopied = 10;
  if (instance.costs.size() > kLargestCopied) {
    return;
  }
  const ReadOptions again{.keep_diagonal = options.keep_diagonal};
  std::ostringstream json;
  io::write_instance_json(json, instance);
  const Instance copy = parse_instance(json.str(), "copy", again);
  require(copy.costs == instance.costs && copy.decimals == instance.decimals &&
              copy.nodes == instance.nodes && copy.problem == instance.problem &&
              copy.known == instance.known,
          "JSON reads back the same");
  if (!options.keep_diagonal) {
    require_tsplib_problem(instance);
  }
  if (!io::csv_holds_names(instance)) {
    return;
  }
  std::ostringstream csv;
  io::write_csv(csv, instance);
  const Instance table = parse_instance(csv.str(), "copy", again);
  std::ostringstream second;
  io::write_csv(second, table);
  require(second.str() == csv.str(), "CSV reads back the same");
}

/// The input's length picks the options, so that ordinary files serve as seeds.
template <typename Reader>
int fuzz_reader(std::string_view bytes, Reader read) {
  const ReadOptions options{.table = bytes.size() % 7 == 0 ? "distances" : "",
                            .unrounded = bytes.size() % 3 == 0,
                            .keep_diagonal = bytes.size() % 5 == 0,
                            .notice = [](const std::string& /*sentence*/) {},
                            .missing = bytes.size() % 11 == 0 ? "-1" : "",
                            .symmetric = bytes.size() % 13 == 0,
                            .labels = bytes.size() % 17 < 4
                                          ? std::optional(static_cast<Labels>(bytes.size() % 17))
                                          : std::nullopt};
  Instance instance;
  try {
    instance = read(io::Source{"input", bytes, options});
  } catch (const InputError&) {
    return 0;
  }
  require_sound(instance, options);
  return 0;
}

/// A reader of text is given only UTF-8.
template <typename Reader>
int fuzz_text_reader(std::string_view bytes, Reader read) {
  return fuzz_reader(text::valid_utf8(bytes), read);
}

/// Five nodes with awkward names.
inline Instance small_target() {
  Instance instance = Instance::of(CostMatrix(5));
  instance.nodes = {"1", "2", "a,b", "a:b", "a"};
  return instance;
}

}  // namespace katspp::fuzz
