#include "lib/io/csv_writer.hpp"

#include <ostream>
#include <utility>

#include "lib/base/text/ascii.hpp"
#include "lib/base/text/csv_text.hpp"
#include "lib/io/matrix/cost_rows.hpp"
#include "lib/io/matrix/node_names.hpp"
#include "lib/io/table/cell_kinds.hpp"
#include "lib/io/table/dialect.hpp"

namespace katspp::io {

bool csv_holds_names(const Instance& instance) {
  const std::vector<std::string>& names = instance.nodes;
  const Node last = instance.costs.size() - 1;
  if (last > 0 && instance.costs(last, last) != 0 && is_total(text::trimmed(names[last]))) {
    return false;
  }
  return std::none_of(names.begin(), names.end(), [](const std::string& name) {
    return text::trimmed(name).empty() || name.find_first_of("\r\v\f") != std::string::npos;
  });
}

void write_csv(std::ostream& out, const Instance& instance) {
  const bool labelled = !is_numbered_from(instance.nodes, 0);
  if (labelled) {
    std::string_view lead = kOwnCsvStart;
    for (const std::string& name : instance.nodes) {
      out << std::exchange(lead, ",") << text::csv_cell(name);
    }
    out << '\n';
  }
  for (Node from = 0; from < instance.costs.size(); ++from) {
    out << (labelled ? text::csv_cell(instance.nodes[from]) + ',' : "")
        << cost_row(instance, from, ',', "inf") << '\n';
  }
}

}  // namespace katspp::io
