// The whole way in: gzip, encodings and the recognition of formats.
#include "lib/io/fuzz/fuzzing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return katspp::fuzz::fuzz_reader(
      katspp::fuzz::text_of(data, size), [](const katspp::io::Source& source) {
        return katspp::parse_instance(source.text, "input", source.options);
      });
}
