// The right to write a run's folder.
#pragma once

#include <string>

#include "lib/base/descriptor.hpp"

namespace katspp::results {

/// Creates the folder and locks it against other processes until destruction.
class RunFolder {
 public:
  /// Throws InputError if another process holds the lock.
  explicit RunFolder(std::string path);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string file(const std::string& name) const { return path_ + "/" + name; }
  [[nodiscard]] bool holds_run() const;
  /// Throws InputError if it holds a run, which is never overwritten.
  void require_unused() const;

 private:
  std::string path_;
  base::Descriptor lock_;
};

/// Users' text as a short file name of letters, digits and hyphens.
std::string file_name_from(std::string_view text);

/// Creates results/runs/NAME-DATE-TIME below the working folder, for this caller alone.
std::string new_run_folder(const std::string& name);

}  // namespace katspp::results
