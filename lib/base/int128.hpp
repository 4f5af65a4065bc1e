// The integer for sums and products of costs that may pass 64 bits.
#pragma once

namespace katspp::base {

__extension__ using Int128 = __int128;

}  // namespace katspp::base
