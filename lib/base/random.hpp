// Seeded randomness that is the same with every compiler, standard library and machine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "lib/base/int128.hpp"

namespace katspp::base {

/// SplitMix64 (Steele, Lea and Flood, 2014): one word of state, so seeding costs nothing.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  /// In [0, bound), for bound ≥ 1. The bias is below bound / 2^64.
  template <typename Integer>
  Integer below(Integer bound) {
    return static_cast<Integer>((static_cast<Int128>(next()) * bound) >> 64U);
  }

  /// In [low, high].
  template <typename Integer>
  Integer between(Integer low, Integer high) {
    return low + below<Integer>(high - low + 1);
  }

  /// In [0, 1).
  double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  bool chance(double probability) { return unit() < probability; }

  template <typename Range>
  auto pick(const Range& range) {
    return *(range.begin() + below(static_cast<std::ptrdiff_t>(range.size())));
  }

  template <typename Range>
  void shuffle(Range& range) {
    for (std::size_t left = range.size(); left > 1; --left) {
      std::swap(range[left - 1], range[below(left)]);
    }
  }

 private:
  std::uint64_t state_;
};

/// A seed of its own for each `label`, by FNV-1a.
inline std::uint64_t derive_seed(std::uint64_t seed, std::string_view label) {
  std::uint64_t hash = Random(seed).next();
  for (const char letter : label) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3U;
  }
  return Random(hash).next();
}

}  // namespace katspp::base
