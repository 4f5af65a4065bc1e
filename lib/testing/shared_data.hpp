// The public data files, which live outside the project.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

namespace katspp::testing {

/// A path below $KATSPP_DATA, or else below ../shared/data beside the checkout.
inline std::string data_path(const std::string& relative) {
  const char* folder = std::getenv("KATSPP_DATA");
  return std::string(folder != nullptr ? folder : KATSPP_SOURCE_DIR "/../shared/data") + "/" +
         relative;
}

}  // namespace katspp::testing

#define KATSPP_SKIP_WITHOUT_DATA()                                            \
  if (!std::filesystem::exists(::katspp::testing::data_path("optima.csv"))) { \
    GTEST_SKIP() << "the public data is absent; set KATSPP_DATA";             \
  }
