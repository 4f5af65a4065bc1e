// How this program was built.
#pragma once

namespace katspp::system {

struct BuildFacts {
  const char* version;
  const char* commit;
  const char* compiler;
  const char* flags;
};

extern const BuildFacts kBuildFacts;

}  // namespace katspp::system
