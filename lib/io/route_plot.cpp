#include "lib/io/route_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ostream>

#include "lib/base/text/wording.hpp"
#include "lib/base/text/xml_text.hpp"

namespace katspp::io {
namespace {

constexpr double kPlotWidth = 900;
constexpr double kPlotMargin = 40;
constexpr double kTitleHeight = 24;
constexpr double kLegendLine = 20;
constexpr std::size_t kLegendColumns = 4;
constexpr int kMostNodesLabelled = 100;

/// Okabe and Ito's colours, which stay apart under colour blindness, and three of Tol's.
constexpr std::array<std::string_view, 9> kRouteColours = {"#0072b2", "#d55e00", "#009e73",
                                                           "#cc79a7", "#e69f00", "#56b4e9",
                                                           "#882255", "#999933", "#332288"};

struct Drawing {
  /// Each node's place on the page.
  std::vector<Point> places;
  double bottom = 0;
};

/// Both axes get the same scale, and y points up.
Drawing fit_to_page(const std::vector<Point>& points) {
  Point low = points[0];
  Point high = points[0];
  for (const Point& point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  // Halves, so that the distance between any two doubles is finite.
  const Point span = {high.x / 2 - low.x / 2, high.y / 2 - low.y / 2};
  const double longest = std::max(span.x, span.y);
  const auto length = [&](double half) {
    return longest > 0 ? half / longest * (kPlotWidth - 2 * kPlotMargin) : 0;
  };
  const Point corner = {(kPlotWidth - length(span.x)) / 2, kTitleHeight + kPlotMargin};
  Drawing drawing{.bottom = corner.y + length(span.y) + kPlotMargin};
  for (const Point& point : points) {
    drawing.places.push_back(
        {corner.x + length(point.x / 2 - low.x / 2), corner.y + length(high.y / 2 - point.y / 2)});
  }
  return drawing;
}

/// A line, with an arrowhead on each leg that has room for one.
void draw_route(std::ostream& out, const Drawing& drawing, const Path& path,
                std::string_view colour) {
  constexpr double kShortestLegWithArrow = 36;
  out << fmt::format(R"(<polyline fill="none" stroke="{}" stroke-width="1.8" points=")", colour);
  for (const Node node : path) {
    out << fmt::format("{:.1f},{:.1f} ", drawing.places[node].x, drawing.places[node].y);
  }
  out << "\"/>\n";
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point& from = drawing.places[path[i - 1]];
    const Point& to = drawing.places[path[i]];
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    if (length >= kShortestLegWithArrow) {
      const Point along = {(to.x - from.x) / length, (to.y - from.y) / length};
      out << fmt::format(
          "<path d=\"M5 0L-4 4V-4z\" fill=\"{}\" "
          "transform=\"matrix({:.2f} {:.2f} {:.2f} {:.2f} {:.1f} {:.1f})\"/>\n",
          colour, along.x, along.y, -along.y, along.x, (from.x + to.x) / 2, (from.y + to.y) / 2);
    }
  }
}

/// Named ends are squares, and are always labelled.
void draw_nodes(std::ostream& out, const Drawing& drawing, const Instance& instance) {
  const bool few = instance.costs.size() <= kMostNodesLabelled;
  const std::vector<Node> inner = instance.problem.inner_nodes(instance.costs.size());
  for (Node node = 0; node < instance.costs.size(); ++node) {
    const Point& at = drawing.places[node];
    const std::string name = text::xml_text(instance.nodes[node]);
    const bool is_end = !std::binary_search(inner.begin(), inner.end(), node);
    if (is_end) {
      out << fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="10" height="10"/>)", at.x - 5,
                         at.y - 5);
    } else {
      out << fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}"><title>{}</title></circle>)",
                         at.x, at.y, few ? 3 : 1.5, name);
    }
    if (few || is_end) {
      const bool leftwards = at.x > kPlotWidth * 0.8;
      out << fmt::format(R"(<text class="node" x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)",
                         at.x + (leftwards ? -6 : 6), at.y - 6, leftwards ? "end" : "start", name);
    }
    out << '\n';
  }
}

}  // namespace

void write_route_plot(std::ostream& out, const Instance& instance, const Solution& solution) {
  const Drawing drawing = fit_to_page(instance.coordinates);
  const std::vector<Path>& routes = solution.walks.empty() ? solution.paths : solution.walks;
  // Past this the colours repeat, and a legend would mislead.
  const std::size_t in_legend = routes.size() <= kRouteColours.size() ? routes.size() : 0;
  const std::size_t legend_lines = (in_legend + kLegendColumns - 1) / kLegendColumns;
  out << fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0} {1:.0f}\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\" "
      "stroke-linejoin=\"round\">\n"
      "<style>.node{{font-size:11px;stroke:#fff;stroke-width:3px;paint-order:stroke}}</style>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
      "<text x=\"{2}\" y=\"30\" font-size=\"16\">{3}: {4}, {5} {6}</text>\n",
      kPlotWidth, drawing.bottom + kLegendLine * static_cast<double>(legend_lines), kPlotMargin,
      text::xml_text(instance.name), text::counted(routes.size(), "path"),
      instance.problem.objective == Objective::kSum ? "total cost" : "makespan",
      format_cost(solution.cost, instance.decimals));
  for (std::size_t i = 0; i < routes.size(); ++i) {
    draw_route(out, drawing, routes[i], kRouteColours[i % kRouteColours.size()]);
  }
  draw_nodes(out, drawing, instance);
  for (std::size_t i = 0; i < in_legend; ++i) {
    const std::size_t line = i / kLegendColumns;
    const double column_width = (kPlotWidth - 2 * kPlotMargin) / kLegendColumns;
    const double x = kPlotMargin + column_width * static_cast<double>(i % kLegendColumns);
    const double y = drawing.bottom + kLegendLine * static_cast<double>(line);
    out << fmt::format(
        "<rect x=\"{:.0f}\" y=\"{:.0f}\" width=\"18\" height=\"4\" fill=\"{}\"/>"
        "<text x=\"{:.0f}\" y=\"{:.0f}\">path {}: {}</text>\n",
        x, y - 6, kRouteColours[i], x + 24, y, i + 1,
        format_cost(solution.path_costs[i], instance.decimals));
  }
  out << "</svg>\n";
}

}  // namespace katspp::io
