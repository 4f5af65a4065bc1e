// The lists of --from, --to and --pairs: a line each, where an empty line is an absent option.
#include "lib/base/text/ascii.hpp"
#include "lib/io/fuzz/fuzzing.hpp"
#include "lib/io/problem_request.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace katspp;
  std::string_view text = fuzz::text_of(data, size);
  io::ProblemRequest request;
  for (std::optional<std::string>* option : {&request.from, &request.to, &request.pairs}) {
    if (const std::string_view line = text::take_line(text); !line.empty()) {
      *option = line;
    }
  }
  if (!text.empty()) {
    request.k = text[0] - '0';
  }
  Instance instance = fuzz::small_target();
  try {
    io::apply_request(request, instance);
  } catch (const InputError&) {
    fuzz::require(instance.problem == Problem(), "a refused request changes nothing");
    return 0;
  }
  instance.problem.validate(instance.costs.size());
  fuzz::require(!request.k || instance.problem.k == *request.k, "k is as requested");
  return 0;
}
