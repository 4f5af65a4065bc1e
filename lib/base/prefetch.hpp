// Asking for memory ahead of its use.
#pragma once

#include <cstddef>
#include <cstdint>

namespace katspp::base {

/// The address may lie past the array's end, so it is formed as an integer and not as a pointer.
template <typename Entry>
inline void prefetch(const Entry* from, std::size_t entries_ahead) {
  const std::uintptr_t address =
      reinterpret_cast<std::uintptr_t>(from) + entries_ahead * sizeof(Entry);
  __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace katspp::base
