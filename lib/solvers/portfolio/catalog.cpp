#include "katspp/catalog.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lib/base/text/names.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/portfolio/built_in_solvers.hpp"

namespace katspp {
namespace {

template <typename Entry>
void add_named(std::deque<Entry>& table, std::string_view kind, Entry entry) {
  if (std::ranges::find(table, entry.name, &Entry::name) != table.end()) {
    throw InputError(fmt::format("there is already a {} named '{}'", kind, entry.name));
  }
  table.push_back(std::move(entry));
}

}  // namespace

Catalog::Catalog()
    : solvers_(portfolio::built_in_solvers().begin(), portfolio::built_in_solvers().end()),
      matchers_(matching::built_in_matchers().begin(), matching::built_in_matchers().end()) {}

void Catalog::add(Solver solver) {
  add_named(solvers_, "solver", std::move(solver));
}

void Catalog::add(Matcher matcher) {
  add_named(matchers_, "matcher", std::move(matcher));
}

const Solver& Catalog::solver(std::string_view name) const {
  return text::find_named(solvers_, "solver", name);
}

const Matcher& Catalog::matcher(std::string_view name) const {
  return text::find_named(matchers_, "matcher", name);
}

}  // namespace katspp
