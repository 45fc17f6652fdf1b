// Which way up a finished drawing goes.
#include <algorithm>

#include "molecule/elements.hpp"
#include "picture/layout/symmetric.hpp"

namespace wlsym::picture {
namespace {

/// The weight of the bonds that lie at a multiple of `step` from the vertical, after a turn.
double aligned(const Skeleton& skeleton, const Points& points, double turn, double step) {
  double sum = 0;
  for (std::size_t i = 0; i < skeleton.edges.size(); ++i) {
    const auto [a, b] = skeleton.edges[i];
    const double off = std::remainder((points[b] - points[a]).angle() + turn - kTurn / 4, step);
    if (std::abs(off) < 1.5 * kDegree) sum += skeleton.in_ring[i] ? 1.5 : 1;
  }
  return sum;
}

/// The turns that put the most bonds on a honeycomb.
std::vector<double> level_turns(const Skeleton& skeleton, const Points& points) {
  double best = 0;
  double most = -1;
  for (const auto& [a, b] : skeleton.edges) {
    const double turn = kTurn / 4 - (points[b] - points[a]).angle();
    const double weight = aligned(skeleton, points, turn, kTurn / 6) +
                          0.3 * aligned(skeleton, points, turn, kTurn / 12);
    if (weight > most + 1e-9) std::tie(best, most) = std::pair(turn, weight);
  }
  std::vector<double> turns;
  turns.reserve(12);
  for (int step = 0; step < 12; ++step) turns.push_back(best + step * kTurn / 12);
  return turns;
}

/// The custom for fused rings: the bonds that they share stand upright, the row rises to the right,
/// and the smaller ring is on the right. This gives steroids and purines their usual faces.
double fusion_appeal(const Skeleton& skeleton, const Points& points) {
  const auto middle = [&](const std::vector<int>& ring) {
    Vec sum;
    for (const int atom : ring) sum = sum + points[atom];
    return sum * (1.0 / static_cast<double>(ring.size()));
  };
  double sum = 0;
  int fusions = 0;
  for (auto small = skeleton.rings.begin(); small != skeleton.rings.end(); ++small) {
    for (auto large = small + 1; large != skeleton.rings.end(); ++large) {
      const auto shared = [&](int atom) { return std::ranges::count(*large, atom) > 0; };
      if (std::ranges::count_if(*small, shared) != 2) continue;
      const Vec way = (middle(*small) - middle(*large)).unit();
      sum += (std::abs(way.y) < 0.05 ? 1.2 : 0) + 0.5 * way.x * way.y +
             (small->size() < large->size() ? 0.4 * way.x : 0);
      ++fusions;
    }
  }
  return sum / std::sqrt(std::max(1, fusions));
}

/// More for a wide drawing with upright bonds, whose tips point up and whose atoms run rightward.
double appeal(const Skeleton& skeleton, const Points& points) {
  const Vec size = Box::around(points).size();
  const auto bonds = static_cast<double>(skeleton.edges.size());
  double score = 2 * (size.x - size.y) / std::max(1.0, size.length()) +
                 aligned(skeleton, points, 0, kTurn / 6) / bonds +
                 0.5 * aligned(skeleton, points, 0, kTurn / 2) / bonds +
                 fusion_appeal(skeleton, points);
  for (int atom = 0; atom < skeleton.size(); ++atom) {
    if (skeleton.neighbors[atom].size() == 1) {
      const Vec way = (points[atom] - points[skeleton.neighbors[atom][0]]).unit();
      score += 0.02 * way.y * std::abs(way.y);
    } else if (skeleton.elements[atom] != molecule::kCarbon) {
      score -= 0.001 * points[atom].y;
    }
    score += 1e-4 * points[atom].x * atom / skeleton.size();
  }
  return score;
}

}  // namespace

void stand_upright(const Skeleton& skeleton, Points& points, std::span<const int> on_top,
                   const Deadline& deadline) {
  const Vec middle = mean(points);
  for (Vec& point : points) point = point - middle;
  if (skeleton.edges.empty()) return;
  std::vector<double> turns;
  for (const Operation& operation : operations_of(points, skeleton.colors, 0.05, deadline)) {
    if (!operation.motion.mirrors) continue;
    const double axis = operation.motion.turn.angle() / 2;
    turns.insert(turns.end(), {kTurn / 4 - axis, -kTurn / 4 - axis});
    // A molecule that is all on one line lies down.
    if (std::ranges::is_sorted(operation.image))
      turns.insert(turns.end(), {-axis, kTurn / 2 - axis});
  }
  if (turns.empty()) turns = level_turns(skeleton, points);
  Points best;
  double most = 0;
  for (const double turn : turns) {
    for (const bool mirrors : {false, true}) {
      deadline.check();
      Points trial = points;
      for (Vec& point : trial) {
        point = Isometry{.turn = Vec::at_angle(turn)}(point);
        if (mirrors) point.x = -point.x;
      }
      double score = appeal(skeleton, trial);
      for (const int atom : on_top) {
        for (const int other : skeleton.neighbors[atom])
          score += skeleton.system[other] == skeleton.system[atom]
                       ? 3 * (trial[atom].y - trial[other].y)
                       : 0;
      }
      if (best.empty() || score > most + 1e-9)
        std::tie(best, most) = std::pair(std::move(trial), score);
    }
  }
  points = std::move(best);
}

}  // namespace wlsym::picture
