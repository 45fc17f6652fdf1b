#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>
#include <vector>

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
  [[nodiscard]] Vec unit() const { return *this * (1 / std::max(1e-9, length())); }
  /// A quarter turn counterclockwise.
  [[nodiscard]] Vec normal() const { return {-y, x}; }
};

inline constexpr double kTurn = 2 * std::numbers::pi;
inline constexpr double kDegree = kTurn / 360;

inline Vec mean(std::span<const Vec> points) {
  Vec sum;
  for (const Vec point : points) sum = sum + point;
  return sum * (1.0 / static_cast<double>(points.size()));
}

/// Takes `from` to `to`, and turns about it by `turn`, after a flip over the x axis if `mirrors`.
struct Isometry {
  Vec from{};
  Vec to{};
  Vec turn{1, 0};
  bool mirrors = false;

  /// The one that takes a point and a direction to another.
  static Isometry between(Vec from, Vec old_way, Vec to, Vec new_way, bool mirrors) {
    return {from, to, Vec::at_angle(new_way.angle() + (mirrors ? 1 : -1) * old_way.angle()),
            mirrors};
  }

  /// The one of this hand that brings the points nearest to their targets.
  static Isometry fitting(std::span<const Vec> points, std::span<const Vec> targets, bool mirrors) {
    Isometry motion{mean(points), mean(targets), {1, 0}, mirrors};
    Vec sum;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vec old = motion(points[i]) - motion.to;
      sum = sum + Vec{old.dot(targets[i] - motion.to), old.cross(targets[i] - motion.to)};
    }
    motion.turn = Vec::at_angle(sum.angle());
    return motion;
  }

  /// The same, of the better hand.
  static Isometry fitting(std::span<const Vec> points, std::span<const Vec> targets) {
    const Isometry direct = fitting(points, targets, false);
    const Isometry mirrored = fitting(points, targets, true);
    return mirrored.error(points, targets) < direct.error(points, targets) - 1e-9 ? mirrored
                                                                                  : direct;
  }

  Vec operator()(Vec point) const {
    const Vec old = point - from;
    return to + turn * old.x + turn.normal() * (mirrors ? -old.y : old.y);
  }

  /// The sum of squares.
  [[nodiscard]] double error(std::span<const Vec> points, std::span<const Vec> targets) const {
    double sum = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vec miss = (*this)(points[i]) - targets[i];
      sum += miss.dot(miss);
    }
    return sum;
  }
};

/// Brings the donors of a ligand to their `ways` from a center, at `length` or as far out as a wide
/// bite needs. The side of the ligand that `inside` lies on faces the center.
inline Isometry docking(std::vector<Vec> donors, Vec inside, Vec center, std::vector<Vec> ways,
                        double length) {
  const auto spread = [](std::span<const Vec> points) {
    const Vec middle = mean(points);
    double sum = 0;
    for (const Vec point : points) sum += (point - middle).dot(point - middle);
    return std::sqrt(sum);
  };
  const double radius =
      donors.size() == 1 ? length : std::max(length * 0.8, spread(donors) / spread(ways));
  for (Vec& way : ways) way = center + way * radius;
  // One more point, too near to matter unless the donors leave the turn or the hand open.
  constexpr double kWeight = 0.01;
  donors.push_back(mean(donors) + (inside - mean(donors)).unit() * kWeight);
  ways.push_back(mean(ways) + (center - mean(ways)).unit() * kWeight);
  return Isometry::fitting(donors, ways);
}

/// The gaps between some directions, as the angle where each starts and its width, widest first.
inline std::vector<std::pair<double, double>> gaps_between(std::vector<double> angles) {
  if (angles.empty()) return {{0, kTurn}};
  std::ranges::sort(angles);
  angles.push_back(angles[0] + kTurn);
  std::vector<std::pair<double, double>> gaps;
  for (std::size_t i = 0; i + 1 < angles.size(); ++i)
    gaps.emplace_back(angles[i], angles[i + 1] - angles[i]);
  std::ranges::stable_sort(gaps, {}, [](const auto& gap) { return -std::round(gap.second * 1e4); });
  return gaps;
}

/// Whether two segments cross between their ends.
inline bool crosses(Vec a, Vec b, Vec c, Vec d) {
  return (b - a).cross(c - a) * (b - a).cross(d - a) < -1e-9 &&
         (d - c).cross(a - c) * (d - c).cross(b - c) < -1e-9;
}

inline bool is_inside(Vec point, std::span<const Vec> polygon) {
  bool inside = false;
  for (Vec from = polygon.back(); const Vec to : polygon) {
    if ((from.y > point.y) != (to.y > point.y) &&
        ((to - from).cross(point - from) > 0) == (to.y > from.y))
      inside = !inside;
    from = to;
  }
  return inside;
}

inline double distance_to_segment(Vec point, Vec a, Vec b) {
  const double along = (point - a).dot(b - a) / std::max(1e-9, (b - a).dot(b - a));
  return (point - (a + (b - a) * std::clamp(along, 0.0, 1.0))).length();
}

struct Box {
  Vec low{1e300, 1e300};
  Vec high{-1e300, -1e300};

  static Box around(Vec center, Vec half) { return {center - half, center + half}; }
  static Box around(std::span<const Vec> points) {
    Box box;
    for (const Vec point : points) box.add({point, point});
    return box;
  }
  [[nodiscard]] Vec center() const { return (low + high) * 0.5; }
  [[nodiscard]] Box grown(double margin) const {
    return {low - Vec{margin, margin}, high + Vec{margin, margin}};
  }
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
