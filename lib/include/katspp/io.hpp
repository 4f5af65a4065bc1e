// Reading and writing instances and solutions. Formats are recognised by their content.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"

namespace katspp {

/// Receives what a user should know but that stops nothing, one sentence a call.
using NoticeSink = std::function<void(const std::string&)>;

struct ReadOptions {
  /// Which matrix of a JSON file that holds several. Empty means "durations".
  std::string table;
  /// Coordinates give unrounded distances instead of TSPLIB's.
  bool unrounded = false;
  /// Keep the diagonal, for an assignment problem. Otherwise it is ignored and stored as zero.
  bool keep_diagonal = false;
  NoticeSink notice;
};

/// Reads a file, or standard input for "-". Throws InputError with the file, line and cause.
Instance read_instance(const std::string& path, const ReadOptions& options = {});

/// The same for bytes in memory. `source` names them in messages.
Instance parse_instance(std::string_view bytes, const std::string& source,
                        const ReadOptions& options = {});

/// Writes the format that the extension names, with a notice of what that format cannot hold.
/// Throws Unfinished if the file cannot be completed, and then leaves an existing one as it was.
void write_instance(const std::string& path, const Instance& instance,
                    const NoticeSink& notice = {});

/// Reads solution JSON or a TSPLIB tour. Only `paths` is certain to be filled.
Solution read_solution(const std::string& path, const Instance& instance);

void write_solution_json(std::ostream& out, const Instance& instance, const Solution& solution);

}  // namespace katspp
