// A known matrix, saved in every way, comes back the same or is refused.
#include <fmt/format.h>

#include <numeric>

#include "lib/base/random.hpp"
#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

/// A random matrix, saved with a random mix of labels, order, shape, separator and trimmings.
class SavedTable {
 public:
  explicit SavedTable(std::uint64_t seed) : random_(seed) {
    std::vector<int> order(size_);
    std::iota(order.begin(), order.end(), 0);
    name_nodes();
    for (int from = 0; from < size_; ++from) {
      for (int to = 0; to < size_; ++to) {
        const int cost = symmetric_ && to < from ? cost_[to][from] : random_.between(40, 99);
        cost_[from][to] = from == to ? 0 : cost;
        costs += std::to_string(cost_[from][to]) + (to + 1 < size_ ? " " : "/");
      }
    }
    costs.pop_back();
    if (header_ && labelled_ && shape_ == Shape::kFull && random_.chance(0.5)) {
      random_.shuffle(order);
    }
    text = random_.chance(0.3) ? "Distances" + end_ : "";
    if (header_) {
      write_header(order);
    }
    const bool drops_row =
        shape_ == Shape::kUpper && (header_ || !labelled_) && random_.chance(0.3);
    for (int row = 0; row < size_ - (drops_row ? 1 : 0); ++row) {
      write_row(row, order);
    }
    text += random_.chance(0.3) ? "* measured" + end_ : "";
  }

  /// Whether words or a diagonal of zeros leave only one reading.
  [[nodiscard]] bool is_plain() const { return diagonal_ == "0" && !repeats_; }

  std::string text;
  std::string costs;

 private:
  enum class Shape { kFull, kUpper, kLower };

  void name_nodes() {
    // Numbers before a lower triangle with a blank diagonal spell a larger triangle too.
    const bool needs_words = shape_ == Shape::kLower && diagonal_.empty() && labelled_ && !header_;
    const std::string prefix = needs_words || random_.chance(0.5) ? "stop" : "";
    const int step = random_.between(1, 3);
    const int first = random_.below(2);
    for (int node = 0; node < size_; ++node) {
      names_.push_back(prefix + std::to_string(first + step * node));
    }
    // Columns of one name cannot be told apart, so they must keep their order.
    repeats_ = shape_ != Shape::kFull || !(header_ && labelled_) ? random_.chance(0.1) : false;
    names_[1] = names_[repeats_ ? 2 : 1];
  }

  void write_cells(const std::vector<std::string>& cells) {
    text += fmt::format("{}{}", fmt::join(cells, separator_), end_);
  }

  void write_header(const std::vector<int>& order) {
    std::vector<std::string> cells;
    if (labelled_ && random_.chance(0.8)) {
      cells.emplace_back(random_.pick(std::array{"", "node"}));
    }
    for (const int column : order) {
      cells.push_back(names_[column]);
    }
    write_cells(cells);
  }

  void write_row(int row, const std::vector<int>& order) {
    std::vector<std::string> cells(labelled_ ? 1 : 0, names_[row]);
    for (const int column : order) {
      const bool is_left_out =
          (shape_ == Shape::kUpper && column < row) || (shape_ == Shape::kLower && column > row);
      if (!is_left_out || is_padded_) {
        cells.push_back(
            is_left_out ? "" : (row == column ? diagonal_ : std::to_string(cost_[row][column])));
      }
    }
    write_cells(cells);
  }

  base::Random random_;
  int size_ = random_.between(3, 7);
  std::string separator_ = random_.pick(std::array{",", ";", "\t", " ", ", "});
  std::string end_ = random_.pick(std::array{"\n", "\r\n", "\n\n"});
  bool header_ = random_.chance(0.5);
  bool labelled_ = random_.chance(0.5);
  Shape shape_ = random_.pick(std::array{Shape::kFull, Shape::kFull, Shape::kUpper, Shape::kLower});
  bool symmetric_ = shape_ != Shape::kFull || random_.chance(0.5);
  bool is_padded_ = separator_ != " " && random_.chance(0.7);
  std::string diagonal_ =
      random_.pick(std::array{"0", "0", "-", "x", "9999", is_padded_ ? "" : "0"});
  bool repeats_ = false;
  std::vector<std::string> names_;
  std::array<std::array<int, 7>, 7> cost_{};
};

TEST(Table, EveryWayOfSavingGivesTheSameCostsOrARefusal) {
  constexpr int kRounds = 5000;
  int refused = 0;
  for (int seed = 0; seed < kRounds && !HasFailure(); ++seed) {
    const SavedTable table(seed);
    const Reading reading = read_text(table.text);
    refused += reading.error.empty() ? 0 : 1;
    if (reading.error.empty() || table.is_plain()) {
      EXPECT_EQ(reading.costs, table.costs) << table.text << reading.error;
    }
  }
  EXPECT_LT(refused, kRounds / 50);
}

}  // namespace
}  // namespace katspp::testing
