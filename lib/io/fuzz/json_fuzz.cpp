// Every JSON format of an instance.
#include "lib/io/fuzz/fuzzing.hpp"
#include "lib/io/json/json_readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return katspp::fuzz::fuzz_text_reader(katspp::fuzz::text_of(data, size), katspp::io::read_json);
}
