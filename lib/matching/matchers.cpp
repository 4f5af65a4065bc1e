#include "lib/matching/matchers.hpp"

#include "lib/matching/jonker_volgenant.hpp"

namespace katspp {

const std::vector<Matcher>& built_in_matchers() {
  static const std::vector<Matcher> matchers = {
      {"auto", "chooses a method", match_by_jv},
      {"jv", "Jonker-Volgenant shortest augmenting paths", match_by_jv},
  };
  return matchers;
}

}  // namespace katspp
