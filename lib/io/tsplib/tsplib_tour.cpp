// TSPLIB tours. A TOUR_SECTION holds any number of tours, each ended by -1.
#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "lib/base/text/utf8.hpp"
#include "lib/io/matrix/number.hpp"
#include "lib/io/tsplib/tsplib.hpp"
#include "lib/io/tsplib/tsplib_file.hpp"

namespace katspp::io {
namespace {

/// Numbers from size + 1 to `highest` are copies of the depot, as LKH writes several salesmen.
std::vector<Path> read_tours(const Source& source, std::string_view words, int size, int highest,
                             Node depot) {
  std::vector<Path> tours(1);
  for (std::string_view word = text::take_word(words); !word.empty();
       word = text::take_word(words)) {
    const std::int64_t number = parse_whole(word).value_or(0);
    if (number == -1) {
      tours.resize(tours.size() + (tours.back().empty() ? 0 : 1));
    } else if (number >= 1 && number <= highest) {
      tours.back().push_back(number > size ? depot : static_cast<Node>(number - 1));
    } else {
      source.fail_at(word, fmt::format("unknown node {}; a tour numbers the nodes from 1 to {}",
                                       text::excerpt(word), size));
    }
  }
  tours.resize(tours.size() - (tours.back().empty() ? 1 : 0));
  return tours;
}

/// Turns tours into paths, by the ends that the problem names.
class TourOpener {
 public:
  TourOpener(const Problem& problem, int size) : problem_(&problem), starts_(size), ends_(size) {
    for (const Node node : problem.from) {
      starts_[node] = true;
    }
    for (const Node node : problem.to) {
      ends_[node] = true;
    }
  }

  [[nodiscard]] Path open(Path tour) const {
    const bool free_start = problem_->from.empty();
    const bool free_end = problem_->to.empty();
    if ((free_start || starts_[tour.front()]) && (free_end || ends_[tour.back()]) &&
        (free_start || free_end || tour.size() > 1)) {
      return tour;
    }
    if (tour.size() > 1 && tour.front() == tour.back()) {
      tour.pop_back();
    }
    const std::vector<bool>& anchors = free_start ? ends_ : starts_;
    const auto anchor =
        std::find_if(tour.begin(), tour.end(), [&](Node at) { return anchors[at]; });
    if (anchor == tour.end()) {
      return tour;
    }
    std::rotate(tour.begin(), anchor + (free_start ? 1 : 0), tour.end());
    if (!free_start && ends_[tour.front()] &&
        (tour.size() == 1 || !ends_[tour.back()] || tour.back() == tour.front())) {
      tour.push_back(tour.front());
    }
    return tour;
  }

 private:
  const Problem* problem_;
  std::vector<bool> starts_;
  std::vector<bool> ends_;
};

/// A closed walk that passes its start several times is that many round trips.
void append_round_trips(const Path& walk, std::vector<Path>& paths) {
  paths.push_back({walk[0]});
  for (std::size_t i = 1; i < walk.size(); ++i) {
    paths.back().push_back(walk[i]);
    if (walk[i] == walk[0] && i + 1 < walk.size()) {
      paths.push_back({walk[0]});
    }
  }
}

}  // namespace

std::vector<Path> read_tsplib_tour(const Source& source, const Instance& instance) {
  const TsplibFile file(source);
  const std::optional<std::string_view> section = file.find("TOUR_SECTION");
  if (!section) {
    source.fail("TOUR_SECTION is missing");
  }
  const Problem& problem = instance.problem;
  const int size = instance.costs.size();
  const bool one_depot = problem.from.size() == 1 && problem.from == problem.to;
  const int dimension = one_depot ? file.count("DIMENSION", kMaxNodes + kMaxPaths).value_or(0) : 0;
  const int k = problem.fewest ? std::max(dimension - size + 1, 1) : problem.k;
  const int with_copies = size + k - 1;
  const bool has_copies = dimension == with_copies;
  const TourOpener opener(problem, size);
  std::vector<Path> paths;
  for (Path& tour :
       read_tours(source, *section, size, has_copies ? with_copies : size, problem.source(0))) {
    Path path = opener.open(std::move(tour));
    // With copies of the depot, the last node may be one that starts an idle salesman's trip.
    if (one_depot && (k > 1 || problem.fewest) && path[0] == problem.from[0]) {
      if (has_copies && std::count(path.begin(), path.end(), path[0]) == k) {
        path.push_back(path[0]);
      }
      append_round_trips(path, paths);
    } else {
      paths.push_back(std::move(path));
    }
  }
  // With both ends free an idle salesman's path is empty, and a tour cannot say so.
  if (problem.from.empty() && problem.to.empty()) {
    paths.resize(std::max<std::size_t>(paths.size(), problem.k));
  }
  return paths;
}

void write_tsplib_tour(std::ostream& out, const Instance& instance, const Solution& solution) {
  out << fmt::format("NAME: {}.tour\nCOMMENT: cost {}\nTYPE: TOUR\nDIMENSION: {}\nTOUR_SECTION\n",
                     text::printable(instance.name), format_cost(solution.cost, instance.decimals),
                     instance.costs.size());
  for (const Path& path : solution.paths) {
    const bool closed = path.size() > 1 && path.front() == path.back();
    for (std::size_t i = 0; i < path.size() - (closed ? 1 : 0); ++i) {
      out << std::to_string(path[i] + 1) << '\n';
    }
    out << (path.empty() ? "" : "-1\n");
  }
  out << (solution.paths.size() > 1 ? "-1\nEOF\n" : "EOF\n");
}

}  // namespace katspp::io
