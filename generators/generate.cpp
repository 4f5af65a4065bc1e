#include "katspp/generate.hpp"

#include "generators/families.hpp"

namespace katspp {

std::vector<std::string> family_names() {
  std::vector<std::string> names;
  for (const generators::Family& family : generators::families()) {
    names.push_back(family.name);
  }
  return names;
}

Instance generate_instance(std::string_view family, const Parameters& parameters,
                           std::uint64_t seed) {
  return generators::generate(generators::find_family(family), parameters, seed);
}

}  // namespace katspp
