// Counts a signature's loops, and measures how far two shapes are apart.

#include "signature/shape.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "signature/strokes.hpp"

namespace biocodec::signature {
namespace {

constexpr const char* assessing = "an assessment";

double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

bool segments_cross(Point a, Point b, Point c, Point d) {
  const auto is_left = [](Point from, Point to, Point p) {
    return (to.x - from.x) * (p.y - from.y) > (to.y - from.y) * (p.x - from.x);
  };
  return is_left(a, b, c) != is_left(a, b, d) && is_left(c, d, a) != is_left(c, d, b);
}

constexpr std::size_t outline_points = 32;

struct Features {
  std::array<double, 4> sizes{};  ///< Duration, length of the ink, width, height.
  /// At equal distances along the ink, from the centre, in units of the diagonal.
  std::array<Point, outline_points> outline{};
};

Features measure_features(const TimeSeries& series) {
  const std::vector<Point> points = positions_of(series, assessing);
  const std::vector<Stroke> strokes = find_strokes(series);
  Features features;
  if (strokes.empty()) return features;
  std::vector<std::pair<double, Point>> along;
  double length = 0;
  for (const Stroke& stroke : strokes) {
    for (std::size_t i = stroke.down; i <= stroke.last_contact; ++i) {
      if (i > stroke.down) length += distance(points[i - 1], points[i]);
      along.emplace_back(length, points[i]);
    }
  }
  const auto timeline = timeline_of(series);
  const double duration = timeline ? static_cast<double>(timeline->ticks[strokes.back().up] -
                                                         timeline->ticks[strokes.front().down]) /
                                         timeline->ticks_per_second.value_or(1)
                                   : static_cast<double>(along.size());
  const Box box = bounds_of(points, strokes);
  features.sizes = {std::max(duration, 0.0), length, box.width(), box.height()};
  const double diagonal = std::max(distance(box.low, box.high), 1e-9);
  for (std::size_t k = 0; k < outline_points; ++k) {
    const double wanted = length * (static_cast<double>(k) + 0.5) / outline_points;
    const Point point =
        std::ranges::lower_bound(along, wanted, {}, &std::pair<double, Point>::first)->second;
    features.outline[k] = {(point.x - box.low.x - box.width() / 2) / diagonal,
                           (point.y - box.low.y - box.height() / 2) / diagonal};
  }
  return features;
}

template <class Select>
double median_of(const std::vector<Features>& all, Select select) {
  std::vector<double> values(all.size());
  std::ranges::transform(all, values.begin(), select);
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace

std::size_t count_loops(const TimeSeries& series) {
  // Steps of a hundredth of the diagonal hide a resting pen's jitter. A loop is looked for over
  // the last 400 of them, which keeps the time linear.
  constexpr double steps_per_diagonal = 100;
  constexpr std::size_t longest_loop = 400;
  const std::vector<Point> points = positions_of(series, assessing);
  const std::vector<Stroke> strokes = find_strokes(series);
  const Box box = bounds_of(points, strokes);
  const double step = distance(box.low, box.high) / steps_per_diagonal;
  std::size_t loops = 0;
  for (const Stroke& stroke : strokes) {
    std::vector<Point> path{points[stroke.down]};
    for (std::size_t i = stroke.down + 1; i <= stroke.last_contact; ++i) {
      if (distance(path.back(), points[i]) <= step) continue;
      const Point from = path.back();
      for (std::size_t k = path.size() - std::min(path.size(), longest_loop); k + 2 < path.size();
           ++k) {
        if (!segments_cross(path[k], path[k + 1], from, points[i])) continue;
        ++loops;
        path.clear();  // No stretch of ink counts twice.
      }
      path.push_back(points[i]);
    }
  }
  return loops;
}

std::vector<double> variabilities(std::span<const TimeSeries> signatures) {
  std::vector<Features> all(signatures.size());
  std::ranges::transform(signatures, all.begin(), measure_features);
  Features median;
  for (std::size_t k = 0; k < median.sizes.size(); ++k) {
    median.sizes[k] = median_of(all, [&](const Features& one) { return one.sizes[k]; });
  }
  for (std::size_t k = 0; k < outline_points; ++k) {
    median.outline[k] = {median_of(all, [&](const Features& one) { return one.outline[k].x; }),
                         median_of(all, [&](const Features& one) { return one.outline[k].y; })};
  }
  std::vector<double> result;
  for (const Features& one : all) {
    double outline = 0;
    for (std::size_t k = 0; k < outline_points; ++k) {
      outline += distance(one.outline[k], median.outline[k]);
    }
    // In units of a quarter diagonal, about the mean distance of ink from the centre.
    double squares = std::pow(4 * outline / outline_points, 2);
    for (std::size_t k = 0; k < one.sizes.size(); ++k) {
      const double mean = (one.sizes[k] + median.sizes[k]) / 2;
      if (mean > 0) squares += std::pow((one.sizes[k] - median.sizes[k]) / mean, 2);
    }
    result.push_back(std::sqrt(squares / static_cast<double>(one.sizes.size() + 1)));
  }
  return result;
}

}  // namespace biocodec::signature
