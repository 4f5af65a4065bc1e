// Limits the targets that Highway compiles. Include it before any header of Highway's.
//
// What remains is AVX-512, AVX2, SSE4, NEON and scalar code. The others would add build time for
// little speed, or have vectors without a size, which the kernels keep in arrays.
#pragma once

#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
