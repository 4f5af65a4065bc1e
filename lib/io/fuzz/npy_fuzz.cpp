// NumPy's arrays.
#include "lib/io/fuzz/fuzzing.hpp"
#include "lib/io/npy.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return katspp::fuzz::fuzz_reader(katspp::fuzz::text_of(data, size), katspp::io::read_npy);
}
