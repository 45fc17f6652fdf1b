// A bridged system is drawn as chemists do: its fused rings flat, and the bridge across them.
#include <algorithm>

#include "picture/layout/ring_systems.hpp"
#include "picture/layout/springs.hpp"
#include "wl/labels.hpp"

namespace wlsym::picture {
namespace {

/// Moves the atoms by ever smaller steps while that helps, and returns the ugliness that is left.
double settle(const Skeleton& system, Points& points, std::span<const int> atoms) {
  constexpr int kWays = 6;
  double least = ugliness(system, points);
  for (const double step : {0.3, 0.3, 0.15, 0.15, 0.07, 0.03}) {
    for (const int atom : atoms) {
      for (int way = 0; way < kWays; ++way) {
        const Vec before = points[atom];
        points[atom] = before + Vec::at_angle(way * kTurn / kWays) * step;
        const double score = ugliness(system, points);
        if (score >= least) points[atom] = before;
        least = std::min(least, score);
      }
    }
  }
  return least;
}

}  // namespace

std::vector<std::vector<int>> overlapping_rings(const Skeleton& skeleton) {
  std::vector<std::vector<int>> found;
  for (const std::vector<int>& ring : skeleton.rings) {
    const auto overlaps = [&](const std::vector<int>& other) {
      return &other != &ring && std::ranges::count_if(ring, [&](int atom) {
                                  return std::ranges::count(other, atom) > 0;
                                }) > 2;
    };
    if (std::ranges::any_of(skeleton.rings, overlaps)) found.push_back(ring);
  }
  return found;
}

std::vector<std::vector<int>> find_bridges(const Skeleton& system) {
  constexpr std::size_t kLongest = 5;
  std::vector<bool> overlaps(system.size());
  for (const std::vector<int>& ring : overlapping_rings(system)) {
    for (const int atom : ring) overlaps[atom] = true;
  }
  std::vector<std::vector<int>> bridges;
  for (int head = 0; head < system.size(); ++head) {
    if (system.neighbors[head].size() < 3) continue;
    for (const int first : system.neighbors[head]) {
      std::vector<int> path{head, first};
      while (system.neighbors[path.back()].size() == 2) {
        const std::vector<int>& two = system.neighbors[path.back()];
        path.push_back(two[0] + two[1] - path[path.size() - 2]);
      }
      if (path.size() > 2 && path.size() <= kLongest && head < path.back() && overlaps[first])
        bridges.push_back(std::move(path));
    }
  }
  return bridges;
}

Points eased(const Skeleton& system, Points points) {
  constexpr int kMostSettled = 40;  // atoms; the time grows with their cube
  std::vector<int> corners = wl::identity(system.size());
  Springs(system, corners).relax(points, {}, 200);
  std::erase_if(corners, [&](int atom) { return system.neighbors[atom].size() > 2; });
  if (system.size() <= kMostSettled) settle(system, points, corners);
  return points;
}

std::vector<Bridged> with_bridges_across(const Skeleton& system, const FlatLayout& lay_out,
                                         const Deadline& deadline) {
  constexpr std::size_t kBridges = 8;
  constexpr std::size_t kKept = 5;
  std::vector<std::vector<int>> bridges = find_bridges(system);
  bridges.resize(std::min(bridges.size(), kBridges));
  std::vector<std::pair<double, Bridged>> found;
  for (const std::vector<int>& path : bridges) {
    const std::span<const int> inner = std::span(path).subspan(1, path.size() - 2);
    std::vector<int> rest = wl::identity(system.size());
    std::erase_if(rest, [&](int atom) { return std::ranges::count(inner, atom) > 0; });
    const Points flat = lay_out(rest);
    Points points(system.size());
    for (std::size_t i = 0; i < rest.size(); ++i) points[rest[i]] = flat[i];
    const Vec span = points[path.back()] - points[path[0]];
    for (const double bulge : {0.4, -0.4, 1.2, -1.2}) {
      for (std::size_t i = 0; i < inner.size(); ++i) {
        const double share = static_cast<double>(i + 1) / static_cast<double>(inner.size() + 1);
        points[inner[i]] = points[path[0]] + span * share +
                           span.unit().normal() * (bulge * std::sin(share * kTurn / 2));
      }
      deadline.check();
      const double score = settle(system, points, inner);
      const auto alike = [&](const auto& each) { return std::abs(each.first - score) < 0.02; };
      if (std::ranges::none_of(found, alike))
        found.emplace_back(score, Bridged{points, {inner.begin(), inner.end()}});
    }
  }
  std::ranges::stable_sort(found, {}, &std::pair<double, Bridged>::first);
  std::vector<Bridged> best;
  for (auto& [score, drawing] : found) {
    if (best.size() < kKept) best.push_back(std::move(drawing));
  }
  return best;
}

}  // namespace wlsym::picture
