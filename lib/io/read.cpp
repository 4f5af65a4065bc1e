// Recognises a format by its content, and hands the text to its reader.

#include "lib/io/encoding.hpp"
#include "lib/io/formats.hpp"
#include "lib/io/input_bytes.hpp"
#include "lib/io/solution_formats.hpp"
#include "lib/io/table/table_cells.hpp"
#include "lib/text/ascii.hpp"

namespace katspp {
namespace {

Instance read_text_instance(const Source& source) {
  if (looks_like_json(source.text)) {
    return read_json(source);
  }
  if (!source.text.starts_with(kOwnCsvStart) && looks_like_tsplib(source.text)) {
    return read_tsplib(source);
  }
  const std::string start = lower_case(without_leading_space(source.text).substr(0, 9));
  if (start.starts_with("<?xml") || start.starts_with("<html") || start == "<!doctype") {
    source.fail("this is XML or a web page, not a matrix");
  }
  return looks_like_or_library(source.text) ? read_or_library(source) : read_table(source);
}

}  // namespace

Instance parse_instance(std::string_view bytes, const std::string& source,
                        const ReadOptions& options) {
  std::string unpacked_bytes;
  std::string decoded_text;
  Source input{source, bytes, options};
  input.text = unpacked(input, unpacked_bytes);
  if (looks_like_npy(input.text)) {
    return read_npy(input);
  }
  input.text = decoded(input, decoded_text);
  return read_text_instance(input);
}

Instance read_instance(const std::string& path, const ReadOptions& options) {
  return parse_instance(read_bytes(path), input_name(path), options);
}

StatedSolution parse_solution(std::string_view bytes, const std::string& source,
                              const Instance& instance) {
  std::string unpacked_bytes;
  std::string decoded_text;
  const ReadOptions options;
  Source input{source, bytes, options};
  input.text = unpacked(input, unpacked_bytes);
  input.text = decoded(input, decoded_text);
  if (looks_like_json(input.text)) {
    return read_solution_json(input, instance);
  }
  if (!looks_like_tsplib(input.text)) {
    input.fail("this is neither solution JSON nor a TSPLIB tour");
  }
  return {.solution = {.paths = read_tsplib_tour(input, instance)}};
}

Solution read_solution(const std::string& path, const Instance& instance) {
  return parse_solution(read_bytes(path), input_name(path), instance).solution;
}

}  // namespace katspp
