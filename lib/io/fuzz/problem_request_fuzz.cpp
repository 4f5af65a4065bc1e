// The options of a problem that are text: a line each, where an empty line is an absent option. The
// bytes after them give k and the limits on stops.
#include "lib/base/text/ascii.hpp"
#include "lib/io/fuzz/fuzzing.hpp"
#include "lib/io/problem_request.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace katspp;
  std::string_view text = fuzz::text_of(data, size);
  io::ProblemRequest request;
  for (std::optional<std::string>* option :
       {&request.from, &request.to, &request.pairs, &request.service, &request.max_length,
        &request.max_travel}) {
    if (const std::string_view line = text::take_line(text); !line.empty()) {
      *option = line;
    }
  }
  for (std::optional<int>* option : {&request.k, &request.min_stops, &request.max_stops}) {
    if (!text.empty() && text[0] != ' ') {
      *option = text[0] - '0';
    }
    text.remove_prefix(text.empty() ? 0 : 1);
  }
  request.fewest = text.starts_with('f');
  Instance instance = fuzz::small_target();
  instance.costs.set(0, 1, 7);
  try {
    io::apply_request(request, instance);
  } catch (const InputError&) {
    fuzz::require(instance.problem == Problem() && instance.costs(0, 1) == 7,
                  "a refused request changes nothing");
    return 0;
  }
  fuzz::require_sound(instance, {});
  fuzz::require(format_cost(instance.costs(0, 1), instance.decimals) == "7",
                "the costs keep their value");
  fuzz::require(!request.k || instance.problem.k == *request.k, "k is as requested");
  return 0;
}
