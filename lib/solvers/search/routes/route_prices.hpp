// A smooth stand-in for the makespan: each route has a price that grows exponentially with its
// length, and a search lowers the sum of the prices.
//
// A soft price lets whole stretches move between routes, but leaves them uneven, since a route that
// must go far gains little by giving stops away. So each length is shifted by a Lagrange
// multiplier, which rises while the route is longer than the others (Bertsekas's exponential method
// of multipliers).
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "katspp/cost.hpp"
#include "lib/solvers/search/routes/route_parameters.hpp"

namespace katspp::search {

class RoutePrices {
 public:
  explicit RoutePrices(int routes) : shifts_(routes), prices_(routes), weights_(routes, 1) {}

  /// Sets the length over which a price grows e-fold, and moves each multiplier by `rate` times its
  /// route's excess over the others. The weights then have a mean of about 1.
  void adapt(std::span<const Cost> lengths, double softness, double rate);
  /// To be called when a route's length has changed.
  void update(int route, Cost length) {
    prices_[route] = price(route, length);
    weights_[route] = kRoutePrices.least_weight + growth(route, length);
  }

  /// The slope of a route's price: what a unit of its length costs.
  [[nodiscard]] double weight(int route) const { return weights_[route]; }
  /// By how much a route's price would rise if it had this length.
  [[nodiscard]] double rise(int route, Cost length) const {
    return price(route, length) - prices_[route];
  }

 private:
  /// (1 + x/16)^16. It is near e^x where that matters, and the same with every maths library.
  static double exponential(double x) {
    constexpr double kLargestExponent = 1e6;
    double power = std::max(1 + std::min(x, kLargestExponent) / 16, 0.0);
    for (int squaring = 0; squaring < 4; ++squaring) {
      power *= power;
    }
    return power;
  }
  [[nodiscard]] double growth(int route, Cost length) const {
    return scale_ * exponential((static_cast<double>(length) + shifts_[route] - top_) * sharpness_);
  }
  [[nodiscard]] double price(int route, Cost length) const {
    return kRoutePrices.least_weight * static_cast<double>(length) +
           softness_ * growth(route, length);
  }

  std::vector<double> shifts_;
  std::vector<double> prices_;
  std::vector<double> weights_;
  double softness_ = 1;
  double sharpness_ = 1;
  /// The greatest shifted length, and the weight of a route that has it.
  double top_ = 0;
  double scale_ = 1;
};

}  // namespace katspp::search
