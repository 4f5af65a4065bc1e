#include "harness/runner/failures/command_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <vector>

#include "katspp/error.hpp"
#include "lib/base/text/numbers.hpp"
#include "lib/base/text/utf8.hpp"

namespace katspp::runner {
namespace {

namespace fs = std::filesystem;

/// The nearest folder with a .git, from `path` upwards. Empty if there is none.
fs::path checkout_around(fs::path path) {
  for (std::error_code ignored; path.has_relative_path(); path = path.parent_path()) {
    if (fs::exists(path / ".git", ignored)) {
      return path;
    }
  }
  return {};
}

/// The words of the command that would be paths relative to its folder, if they are paths at all.
std::vector<std::string> possible_paths(suite::SolverSpec solver) {
  move_command(solver, ".");
  std::vector<std::string>& words = solver.command;
  if (words.front().find('/') == std::string::npos) {
    words.erase(words.begin());  // The program is found on the PATH.
  }
  std::erase_if(words, [](const std::string& word) {
    return word.find_first_not_of("./") == std::string::npos || word.starts_with('/') ||
           word.starts_with('-');
  });
  return words;
}

/// Tells "mine.py" and "build/mine" from a number, a placeholder or a line of script.
bool looks_like_file(const std::string& word) {
  return word.find_first_of("./") != std::string::npos &&
         word.find_first_of(" \n{=(") == std::string::npos && !text::to_number<double>(word);
}

/// The folders below `bases` that an end of `saved` names, the longest end first.
std::vector<fs::path> folders_by_ending(const fs::path& saved, const std::vector<fs::path>& bases) {
  std::vector<fs::path> folders;
  std::string ending = saved.relative_path().string() + "/";
  for (;; ending.erase(0, ending.find('/') + 1)) {
    for (const fs::path& base : bases) {
      if (!base.empty()) {
        folders.push_back(base / ending);
      }
    }
    if (ending.empty()) {
      return folders;
    }
  }
}

fs::path tidy_folder(const fs::path& folder) {
  const fs::path normal = folder.lexically_normal();
  return normal.has_filename() ? normal : normal.parent_path();
}

}  // namespace

std::string find_command_folder(const suite::SolverSpec& solver,
                                const std::string& reproducer_path) {
  const fs::path here = fs::current_path();
  const fs::path saved = tidy_folder(here / solver.folder);
  const fs::path file = (here / reproducer_path).lexically_normal();
  const fs::path checkout = checkout_around(here);

  std::vector<fs::path> candidates = folders_by_ending(
      saved,
      {here, checkout, checkout_around(file), file.parent_path().parent_path().parent_path()});
  candidates.insert(candidates.begin(), here / solver.folder);
  if (const fs::path saved_checkout = checkout_around(saved);
      !checkout.empty() && !saved_checkout.empty() && checkout != saved_checkout) {
    candidates.insert(candidates.begin(), checkout / saved.lexically_relative(saved_checkout));
  }
  std::error_code ignored;
  std::erase_if(candidates,
                [&](const fs::path& folder) { return !fs::is_directory(folder, ignored); });

  const std::vector<std::string> words = possible_paths(solver);
  const auto files_in = [&](const fs::path& folder) {
    return std::ranges::count_if(
        words, [&](const std::string& word) { return fs::exists(folder / word, ignored); });
  };
  const auto best = std::ranges::max_element(candidates, {}, files_in);
  if (best != candidates.end() && files_in(*best) > 0) {
    return *best == here / solver.folder ? best->string() : tidy_folder(*best).string();
  }
  if (fs::is_directory(here / solver.folder, ignored)) {
    return here / solver.folder;
  }
  if (const auto needed = std::ranges::find_if(words, looks_like_file); needed != words.end()) {
    throw InputError(fmt::format(
        "{}: the command ran in {}, which does not exist here, and {} is not in a like place below "
        "{}; name the folder with --folder",
        text::printable(reproducer_path), text::printable(saved.native()), text::excerpt(*needed),
        text::printable(here.native())));
  }
  return candidates.empty() ? here : tidy_folder(candidates.front());
}

void move_command(suite::SolverSpec& solver, const std::string& folder) {
  const std::string prefix = tidy_folder(solver.folder).string() + "/";
  for (std::string& word : solver.command) {
    if (prefix.starts_with('/') && word.starts_with(prefix)) {
      word.replace(0, prefix.size(), folder + "/");
    }
  }
  solver.folder = folder;
}

}  // namespace katspp::runner
