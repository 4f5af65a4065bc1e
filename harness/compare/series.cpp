#include "harness/compare/series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace katspp::compare {
namespace {

using Places = std::vector<std::size_t>;

/// `whole` is what the series of all `places` is called, if it differs from that of their family.
void add_family_series(const std::vector<JobPair>& pairs, const Places& places,
                       const std::string& whole, std::vector<Series>& all) {
  const std::string& solver = pairs[places.front()].next->solver;
  const auto size_at = [&](std::size_t place) { return pairs[place].next->n; };
  std::map<std::string, Places> by_family;
  for (const std::size_t place : places) {
    by_family[pairs[place].next->family].push_back(place);
  }
  // A benchmark's own repetitions are its samples, so a group too small to judge is no group.
  const bool has_whole =
      by_family.size() >= (solver == kBenchmarkSolver ? statistics::kFewestSamples : 2);
  if (has_whole) {
    all.push_back({solver, whole, true, places});
  }
  for (auto& [family, members] : by_family) {
    const int largest = size_at(std::ranges::max(members, {}, size_at));
    Series at_largest{solver, fmt::format("{}, n = {}", family, largest)};
    std::ranges::copy_if(members, std::back_inserter(at_largest.members),
                         [&](std::size_t place) { return size_at(place) == largest; });
    if (const std::size_t count = at_largest.members.size();
        count >= statistics::kFewestSamples && count < members.size()) {
      all.push_back(std::move(at_largest));
    }
    all.push_back({solver, family, !has_whole, std::move(members)});
  }
}

}  // namespace

std::vector<JobPair> sound_pairs(const ResultSet& base, const ResultSet& next) {
  std::vector<JobPair> pairs;
  for (const JobResult& job : next.jobs()) {
    const JobResult* before = base.find(job.id);
    if (before != nullptr && before->faults.empty() && job.faults.empty()) {
      pairs.push_back({before, &job});
    }
  }
  return pairs;
}

std::string whole_of(const JobResult& job) {
  return job.repeated ? job.algorithm : kAllFamilies;
}

std::vector<Series> series_of(const std::vector<JobPair>& pairs) {
  std::map<std::pair<std::string, std::string>, Places> wholes;
  for (std::size_t place = 0; place < pairs.size(); ++place) {
    const JobResult& job = *pairs[place].next;
    wholes[{job.solver, whole_of(job)}].push_back(place);
  }
  std::vector<Series> all;
  for (const auto& [name, places] : wholes) {
    add_family_series(pairs, places, name.second, all);
  }
  return all;
}

std::string_view SeriesChange::verdict_name() const {
  using Names = text::EnumNames<statistics::Change, 5>;
  constexpr Names kOfTime = {"slower", "undecided", "too few samples", "faster", "no slower"};
  constexpr Names kOfCost = {"dearer", "undecided", "too few samples", "cheaper", "no dearer"};
  return (measure == Measure::kTime ? kOfTime : kOfCost).name(verdict);
}

statistics::Risk risk_of(const Series& series, const std::vector<Series>& all) {
  return statistics::Risk::among(2 * std::ranges::count(all, series.overall, &Series::overall));
}

}  // namespace katspp::compare
