// Solvers and matchers by name.
#pragma once

#include <deque>
#include <string_view>

#include "katspp/solver.hpp"

namespace katspp {

class Catalog {
 public:
  /// Holds the built-in solvers and matchers.
  Catalog();

  /// Each throws InputError if the name is taken. References to earlier entries stay valid.
  void add(Solver solver);
  void add(Matcher matcher);

  /// Each throws InputError, with the nearest valid name, for an unknown one.
  [[nodiscard]] const Solver& solver(std::string_view name) const;
  [[nodiscard]] const Matcher& matcher(std::string_view name) const;

  [[nodiscard]] const std::deque<Solver>& solvers() const { return solvers_; }
  [[nodiscard]] const std::deque<Matcher>& matchers() const { return matchers_; }

 private:
  std::deque<Solver> solvers_;
  std::deque<Matcher> matchers_;
};

}  // namespace katspp
