// The input that a reader works on, and how the reader speaks of it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "katspp/io.hpp"

namespace katspp::io {

struct Source {
  /// The file's name in messages.
  std::string_view name;
  std::string_view text;
  const ReadOptions& options;

  /// Throws InputError with the file and the cause.
  [[noreturn]] void fail(std::string_view cause) const;
  /// The same with the line of `place`, which is a part of `text`.
  [[noreturn]] void fail_at(std::string_view place, std::string_view cause) const;
  void notice(std::string_view sentence) const;
  /// For a format with one matrix: a notice if the option `table` tries to choose.
  void notice_single_table() const;
  /// One notice that names all these constraints, if there are any.
  void notice_ignored(const std::vector<std::string>& constraints) const;
};

}  // namespace katspp::io
