#include "lib/io/table/arc_list.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "lib/base/text/utf8.hpp"
#include "lib/base/text/wording.hpp"
#include "lib/io/table/table_numbers.hpp"
#include "lib/io/table/table_rows.hpp"

namespace katspp::io {
namespace {

struct ArcColumns {
  std::size_t from = 0;
  std::size_t to = 1;
  std::size_t cost = 2;
  std::size_t width = 3;
  /// The text below the header.
  std::string_view body;
  /// Whether a header said so. Otherwise the arcs must bear the guess out.
  bool certain = false;
};

struct SampledRow {
  /// Contents, up to the last filled one.
  Cells cells;
  std::string_view text_from_here;
  std::string_view text_below;
};

struct ListedArc {
  Node from;
  Node to;
  std::string_view cost;
};

void drop_trailing_blanks(Cells& cells) {
  while (!cells.empty() && content_of(cells.back()).empty()) {
    cells.pop_back();
  }
}

/// The first rows that have several cells, up to one that is too wide for a list.
std::vector<SampledRow> sample_rows(std::string_view text, Dialect dialect) {
  constexpr std::size_t kWidestList = 24;
  std::vector<SampledRow> rows;
  while (!text.empty() && rows.size() < kRowsJudged) {
    SampledRow row{.text_from_here = text};
    dialect.split(dialect.take_row(text), row.cells);
    row.text_below = text;
    drop_trailing_blanks(row.cells);
    if (row.cells.size() > kWidestList) {
      return {};
    }
    if (row.cells.size() > 1) {
      std::transform(row.cells.begin(), row.cells.end(), row.cells.begin(), content_of);
      rows.push_back(std::move(row));
    }
  }
  return rows;
}

/// The first column whose title is one of these words, alone or as in from_id or OriginName.
std::optional<std::size_t> titled_column(const Cells& header,
                                         std::initializer_list<std::string_view> words) {
  for (std::size_t column = 0; column < header.size(); ++column) {
    std::string title =
        text::lower_case(header[column].substr(0, header[column].find_first_of("([")));
    std::erase_if(title,
                  [](char letter) { return !text::is_letter(letter) && !text::is_digit(letter); });
    for (const std::string_view word : words) {
      if (title.starts_with(word) && text::is_one_of(std::string_view(title).substr(word.size()),
                                                     {"", "id", "index", "node", "name", "city"})) {
        return column;
      }
    }
  }
  return std::nullopt;
}

std::size_t cost_column(const Source& source, const Cells& header, std::size_t from,
                        std::size_t to) {
  std::vector<std::size_t> others;
  std::vector<std::string> titles;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (column != from && column != to && !header[column].empty()) {
      if (header[column] == source.options.table) {
        return column;
      }
      others.push_back(column);
      titles.push_back(text::excerpt(header[column]));
    }
  }
  if (source.options.table.empty()) {
    if (others.size() == 1) {
      return others[0];
    }
    std::optional<std::size_t> cost = titled_column(header, {"cost", "weight"});
    cost = cost ? cost : titled_column(header, {"duration", "durations", "time"});
    if (cost) {
      source.notice(fmt::format("the costs are the column {}; --table chooses another",
                                text::excerpt(header[*cost])));
      return *cost;
    }
  }
  source.fail_at(header[0], "choose the column of costs with --table from " + text::listed(titles));
}

/// Nodes may be named "source" and "target" too; then the rows have those labels, or a diagonal.
bool heads_a_matrix(const std::vector<SampledRow>& rows, std::size_t top) {
  const Cells& header = rows[top].cells;
  bool has_diagonal = rows.size() - top - 1 == header.size();
  std::size_t labelled = 0;
  for (std::size_t i = 0; top + 1 + i < rows.size(); ++i) {
    const Cells& cells = rows[top + 1 + i].cells;
    has_diagonal = has_diagonal && (i >= cells.size() || is_nil(cells[i]));
    labelled += std::find(header.begin(), header.end(), cells[0]) != header.end() ? 1 : 0;
  }
  return labelled > 1 || (has_diagonal && text::lower_case(header[0]) != "from");
}

std::optional<ArcColumns> columns_by_header(const Source& source,
                                            const std::vector<SampledRow>& rows) {
  for (std::size_t top = 0; top < rows.size(); ++top) {
    const Cells& header = rows[top].cells;
    const auto from =
        titled_column(header, {"from", "source", "origin", "src", "start", "tail", "u", "i"});
    const auto to = titled_column(
        header, {"to", "target", "destination", "dest", "dst", "end", "head", "v", "j"});
    // A title such as "Minutes from door to door" is not as wide as the row below it.
    const bool fits = top + 1 < rows.size() && (rows[top + 1].cells.size() == header.size() ||
                                                rows.back().cells.size() == header.size());
    if (from && to && header.size() > 2 && fits && !heads_a_matrix(rows, top)) {
      return ArcColumns{
          *from, *to, cost_column(source, header, *from, *to), header.size(), rows[top].text_below,
          true};
    }
  }
  return std::nullopt;
}

/// Three columns, and either names in the second or more rows than a matrix could have.
std::optional<ArcColumns> columns_by_shape(const std::vector<SampledRow>& rows) {
  const auto is_arc = [](const SampledRow& row) {
    return row.cells.size() == 3 && !row.cells[0].empty() && is_value(row.cells[2]);
  };
  const auto first = std::find_if(rows.begin(), rows.end(), is_arc);
  if (first == rows.end() || !std::all_of(first, rows.end(), is_arc)) {
    return std::nullopt;
  }
  const bool named =
      std::all_of(first, rows.end(), [](const SampledRow& row) { return is_word(row.cells[1]); });
  if (rows.end() - first < (named ? 2 : 5)) {
    return std::nullopt;
  }
  return ArcColumns{.body = first->text_from_here};
}

class ArcList {
 public:
  ArcList(const Source& source, Dialect dialect, const ArcColumns& columns)
      : source_(source), dialect_(dialect) {
    Cells cells;
    for (std::string_view text = columns.body; !text.empty();) {
      const std::string_view row = dialect.take_row(text);
      dialect.split(row, cells);
      const std::size_t width = cells.size();
      drop_trailing_blanks(cells);
      if (cells.empty() || (cells.size() == 1 && is_word(content_of(cells[0])) &&
                            !nodes_.contains(label_of(cells[0])))) {
        continue;
      }
      if (cells.size() > columns.width ||
          width <= std::max({columns.from, columns.to, columns.cost})) {
        source.fail_at(row, fmt::format("this row has {}, but the list of arcs has {}",
                                        text::counted(cells.size(), "cell"),
                                        text::counted(columns.width, "column")));
      }
      cells.resize(columns.width, row.substr(row.size()));
      const Node from = node_of(cells[columns.from]);
      arcs_.push_back({from, node_of(cells[columns.to]), cells[columns.cost]});
      marks_.observe(content_of(cells[columns.cost]));
    }
  }

  /// Tells arcs from rows such as id,x,y: most nodes are both left and reached.
  [[nodiscard]] bool is_plausible() const {
    const std::vector<int> sides = sides_of_nodes();
    const bool numbered = std::all_of(names_.begin(), names_.end(), is_value);
    const auto sources = std::ssize(sides) - std::count(sides.begin(), sides.end(), kReached);
    return 3 * std::count(sides.begin(), sides.end(), kLeft | kReached) >= std::ssize(sides) &&
           (!numbered || sources < std::ssize(arcs_));
  }

  Instance instance() && {
    sort_numbered_nodes();
    const std::vector<std::string> targets = source_.options.keep_diagonal ? split_sides() : names_;
    MatrixBuilder builder(source_, names_.size());
    const char mark = marks_.mark(source_, dialect_.separator);
    std::stable_sort(arcs_.begin(), arcs_.end(), [](const ListedArc& a, const ListedArc& b) {
      return std::pair(a.from, a.to) < std::pair(b.from, b.to);
    });
    const ListedArc* previous = nullptr;
    for (const ListedArc& arc : arcs_) {
      if (previous != nullptr && previous->from == arc.from && previous->to == arc.to &&
          content_of(previous->cost) != content_of(arc.cost)) {
        source_.fail_at(
            arc.cost, fmt::format("the arc from {} to {} is given twice, at two costs",
                                  text::excerpt(names_[arc.from]), text::excerpt(targets[arc.to])));
      }
      read_styled_cell(source_, arc.cost, mark, arc.from, arc.to, builder);
      previous = &arc;
    }
    Instance instance = std::move(builder).finish();
    instance.nodes = std::move(names_);
    if (const std::size_t missing = count_missing_arcs(instance.costs); missing > 0) {
      source_.notice(fmt::format("each listed arc is one-way, which leaves {} missing",
                                 text::counted(missing, "arc")));
    }
    return instance;
  }

 private:
  static constexpr int kLeft = 1;
  static constexpr int kReached = 2;

  [[nodiscard]] std::vector<int> sides_of_nodes() const {
    std::vector<int> sides(names_.size());
    for (const ListedArc& arc : arcs_) {
      sides[arc.from] |= kLeft;
      sides[arc.to] |= kReached;
    }
    return sides;
  }

  /// In an assignment between two separate sets, such as workers and jobs, one set gives the rows
  /// and the other the columns. Returns the names of the columns.
  std::vector<std::string> split_sides() {
    const std::vector<int> sides = sides_of_nodes();
    if (std::count(sides.begin(), sides.end(), kLeft | kReached) > 0) {
      return names_;
    }
    std::vector<std::string> rows;
    std::vector<std::string> columns;
    std::vector<Node> place;
    for (std::size_t node = 0; node < names_.size(); ++node) {
      std::vector<std::string>& side = sides[node] == kLeft ? rows : columns;
      place.push_back(static_cast<Node>(side.size()));
      side.push_back(names_[node]);
    }
    if (rows.size() != columns.size()) {
      source_.fail(fmt::format("the matrix is not square: the arcs join {} to {}",
                               text::counted(rows.size(), "row"),
                               text::counted(columns.size(), "column")));
    }
    renumber(place, std::move(rows));
    return columns;
  }

  void renumber(const std::vector<Node>& place, std::vector<std::string> names) {
    names_ = std::move(names);
    for (ListedArc& arc : arcs_) {
      arc = {place[arc.from], place[arc.to], arc.cost};
    }
  }

  Node node_of(std::string_view cell) {
    if (content_of(cell).empty()) {
      source_.fail_at(cell, "an end of this arc is blank");
    }
    const auto [at, is_new] = nodes_.try_emplace(label_of(cell), static_cast<Node>(names_.size()));
    if (is_new) {
      names_.push_back(at->first);
      if (names_.size() > kMaxNodes) {
        source_.fail_at(cell, fmt::format("there are more nodes than the limit of {}", kMaxNodes));
      }
    }
    return at->second;
  }

  /// Numbers stand in rising order, and other names as they first appear.
  void sort_numbered_nodes() {
    std::vector<std::pair<std::int64_t, Node>> order;
    for (const std::string& name : names_) {
      const std::optional<std::int64_t> number = parse_whole(name);
      if (!number) {
        return;
      }
      order.emplace_back(*number, static_cast<Node>(order.size()));
    }
    std::sort(order.begin(), order.end());
    std::vector<Node> place(names_.size());
    std::vector<std::string> names;
    for (const auto& [number, node] : order) {
      place[node] = static_cast<Node>(names.size());
      names.push_back(names_[node]);
    }
    renumber(place, std::move(names));
  }

  const Source& source_;
  Dialect dialect_;
  std::unordered_map<std::string, Node> nodes_;
  std::vector<std::string> names_;
  std::vector<ListedArc> arcs_;
  DecimalMarkFinder marks_;
};

}  // namespace

std::optional<Instance> read_arc_list(const Source& source, std::string_view text,
                                      Dialect dialect) {
  if (text.starts_with(kOwnCsvStart)) {
    return std::nullopt;
  }
  const std::vector<SampledRow> rows = sample_rows(text, dialect);
  std::optional<ArcColumns> columns = columns_by_header(source, rows);
  columns = columns ? columns : columns_by_shape(rows);
  if (!columns) {
    return std::nullopt;
  }
  ArcList list(source, dialect, *columns);
  if (!columns->certain) {
    if (!list.is_plausible()) {
      return std::nullopt;
    }
    source.notice("the three columns are read as from, to and cost");
  }
  return std::move(list).instance();
}

}  // namespace katspp::io
