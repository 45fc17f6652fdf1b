#pragma once

#include <algorithm>
#include <cmath>

/// Geometry in the plane of a drawing.
namespace wlsym {

struct Vec {
  double x = 0;
  double y = 0;

  static Vec at_angle(double angle) { return {std::cos(angle), std::sin(angle)}; }
  Vec operator+(Vec v) const { return {x + v.x, y + v.y}; }
  Vec operator-(Vec v) const { return {x - v.x, y - v.y}; }
  Vec operator*(double k) const { return {x * k, y * k}; }
  [[nodiscard]] double dot(Vec v) const { return x * v.x + y * v.y; }
  [[nodiscard]] double cross(Vec v) const { return x * v.y - y * v.x; }
  [[nodiscard]] double length() const { return std::sqrt(dot(*this)); }
  [[nodiscard]] double angle() const { return std::atan2(y, x); }
};

inline double distance_to_segment(Vec point, Vec a, Vec b) {
  const double along = (point - a).dot(b - a) / std::max(1e-9, (b - a).dot(b - a));
  return (point - (a + (b - a) * std::clamp(along, 0.0, 1.0))).length();
}

struct Box {
  Vec low{1e300, 1e300};
  Vec high{-1e300, -1e300};

  static Box around(Vec center, Vec half) { return {center - half, center + half}; }
  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] Vec size() const { return high - low; }
  void add(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  /// Negative where they overlap.
  [[nodiscard]] double gap(const Box& other) const {
    return std::max(
        {other.low.x - high.x, low.x - other.high.x, other.low.y - high.y, low.y - other.high.y});
  }
};

}  // namespace wlsym
