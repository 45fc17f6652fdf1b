#include "picture/layout/springs.hpp"

#include <algorithm>
#include <set>

namespace wlsym::picture {

Springs::Springs(const Skeleton& skeleton, const std::vector<int>& atoms) {
  std::vector<int> place(skeleton.size(), -1);
  for (int i = 0; i < std::ssize(atoms); ++i) place[atoms[i]] = i;
  std::set<std::pair<int, int>> joined;
  const auto add = [&](int from, int to, double length, double stiffness) {
    const auto [a, b] = std::minmax(place[from], place[to]);
    if (a >= 0 && joined.emplace(a, b).second) springs_.push_back({a, b, length, stiffness});
  };
  for (const auto& [a, b] : skeleton.edges) add(a, b, 1, 5);
  for (const std::vector<int>& ring : skeleton.rings) {
    const double half_step = kTurn / 2 / static_cast<double>(ring.size());
    for (std::size_t i = 0; i < ring.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        add(ring[i], ring[j],
            std::sin(static_cast<double>(i - j) * half_step) / std::sin(half_step), 3);
    }
  }
  for (const auto& [corner, wanted] : skeleton.angles) {
    if (place[corner[1]] >= 0) add(corner[0], corner[2], 2 * std::sin(wanted / 2), 1.5);
  }
  for (const auto& [path, cis] : skeleton.sides) add(path[0], path[3], cis ? 2 : std::sqrt(7), 2);
  for (int b = 0; b < std::ssize(atoms); ++b) {
    for (int a = 0; a < b; ++a) {
      if (!joined.contains({a, b})) strangers_.push_back({a, b});
    }
  }
}

double Springs::pull(const Points& points, Points& forces) const {
  constexpr double kRoom = 1.6;
  double energy = 0;
  const auto apply = [&](int a, int b, double length, double stiffness) {
    const Vec way = points[b] - points[a];
    const double stretch = way.length() - length;
    const Vec force = way.unit() * (stiffness * stretch);
    forces[a] = forces[a] + force;
    forces[b] = forces[b] - force;
    energy += stiffness * stretch * stretch;
  };
  for (const auto& [a, b, length, stiffness] : springs_) apply(a, b, length, stiffness);
  for (const auto& [a, b] : strangers_) {
    const Vec way = points[b] - points[a];
    if (way.dot(way) < kRoom * kRoom) apply(a, b, kRoom, 0.6);
  }
  return energy;
}

double Springs::relax(Points& points, std::span<const Operation> group, int steps) const {
  constexpr double kStep = 0.04;
  constexpr double kInertia = 0.88;
  Points speeds(points.size());
  Points forces(points.size());
  double energy = 0;
  for (int step = 0; step <= steps; ++step) {
    if (step % 20 == 0 && !group.empty()) average(points, group);
    std::ranges::fill(forces, Vec{});
    energy = pull(points, forces);
    for (std::size_t i = 0; i < points.size() && step < steps; ++i) {
      speeds[i] = speeds[i] * kInertia + forces[i] * kStep;
      points[i] = points[i] + speeds[i];
    }
  }
  return energy;
}

}  // namespace wlsym::picture
