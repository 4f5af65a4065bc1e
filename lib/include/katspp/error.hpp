// Every error that the library throws, each with the exit code that the program gives it.
#pragma once

#include <stdexcept>
#include <string>

namespace katspp {

inline constexpr int kExitOk = 0;
inline constexpr int kExitFinding = 1;
inline constexpr int kExitUsage = 2;
inline constexpr int kExitUnfinished = 3;

class Error : public std::runtime_error {
 public:
  Error(int exit_code, const std::string& message)
      : std::runtime_error(message), exit_code_(exit_code) {}
  [[nodiscard]] int exit_code() const { return exit_code_; }

 private:
  int exit_code_;
};

/// Bad usage or input. The message names the file, line or key, and the cause.
class InputError : public Error {
 public:
  explicit InputError(const std::string& message) : Error(kExitUsage, message) {}
};

/// It is proved that no solution exists.
class Infeasible : public Error {
 public:
  explicit Infeasible(const std::string& message) : Error(kExitFinding, message) {}
};

/// A solver found no solution, though one may exist.
class NoSolutionFound : public Error {
 public:
  explicit NoSolutionFound(const std::string& message) : Error(kExitFinding, message) {}
};

/// A solver returned paths that do not solve the instance.
class InvalidSolution : public Error {
 public:
  explicit InvalidSolution(const std::string& message) : Error(kExitFinding, message) {}
};

/// The work could not be finished: a full disk, an interruption, an internal error.
class Unfinished : public Error {
 public:
  explicit Unfinished(const std::string& message) : Error(kExitUnfinished, message) {}
};

}  // namespace katspp
