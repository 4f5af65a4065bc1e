// The table that a suite's `optima` key names: a published optimum for each instance file.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "katspp/generate.hpp"
#include "katspp/io.hpp"

namespace katspp::suite {

/// It has the columns `file` and `optimum`, perhaps among others, in any encoding, dialect and
/// style of numbers that a cost table may have. Its paths are relative to itself.
class OptimaTable {
 public:
  struct Row {
    int line = 0;
    /// As the table spells it.
    std::string file;
    /// With a decimal point and without grouping.
    std::string optimum;
    /// Its cells that pose another problem than the file's own. Only a table with a column for a
    /// limit has any.
    Parameters problem = {};
  };

  /// Whether a column or a key of this name says which problem an optimum is for.
  static bool is_problem_key(std::string_view key);

  /// Throws InputError, with the table's own line, for an optimum that is no cost, that is
  /// ambiguous, or that contradicts an earlier row.
  OptimaTable(std::filesystem::path path, NoticeSink notice);

  /// The rows for an instance file.
  [[nodiscard]] std::span<const Row> find(const std::string& file) const;

  /// Gives a notice of the rows that match none of `files`, and of the files without a row. Throws
  /// InputError if nothing matches, as the table would then check nothing.
  void report_mismatches(const std::vector<std::string>& files) const;

  [[noreturn]] void fail(const Row& row, const std::string& cause) const;
  void notice(const std::string& sentence) const;

 private:
  void add(Row row);

  std::filesystem::path path_;
  NoticeSink notice_;
  /// By canonical path.
  std::map<std::filesystem::path, std::vector<Row>> rows_;
};

}  // namespace katspp::suite
