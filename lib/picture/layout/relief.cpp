// Simulated annealing over the bonds outside the rings. Each move takes a whole branch along, so
// the rings keep their shapes.
#include <algorithm>
#include <random>

#include "picture/layout/branches.hpp"

namespace wlsym::picture {
namespace {

/// The pairs of atoms that are in each other's way, or at the ends of a stretched bond.
Edges clashes(const Skeleton& skeleton, const Points& points) {
  Edges found;
  for (int a = 0; a < skeleton.size(); ++a) {
    for (int b = 0; b < a; ++b) {
      if (skeleton.system[a] != skeleton.system[b] &&
          (points[a] - points[b]).length() < 0.9 * kAtomRoom)
        found.push_back({a, b});
    }
  }
  for (std::size_t edge = 0; edge < skeleton.edges.size(); ++edge) {
    const auto [a, b] = skeleton.edges[edge];
    if (!skeleton.in_ring[edge] && (points[a] - points[b]).length() > skeleton.longest(a, b) + 0.05)
      found.push_back({a, b});
    for (const auto& [c, d] : skeleton.edges) {
      if (skeleton.system[a] != skeleton.system[d] &&
          crosses(points[a], points[b], points[c], points[d]))
        found.push_back({a, d});
      if (skeleton.system[b] != skeleton.system[c] &&
          crosses(points[a], points[b], points[c], points[d]))
        found.push_back({b, c});
    }
  }
  return found;
}

class Relief {
 public:
  Relief(const Skeleton& skeleton, std::span<const int> pinned)
      : skeleton_(skeleton), pinned_(pinned) {
    for (std::size_t edge = 0; edge < skeleton.edges.size(); ++edge) {
      if (skeleton.in_ring[edge]) continue;
      const auto [a, b] = skeleton.edges[edge];
      std::array sides{branch_beyond(skeleton, a, b), branch_beyond(skeleton, b, a)};
      const auto holds_pinned = [&](const Branch& side) {
        return std::ranges::find_first_of(side.atoms, pinned) != side.atoms.end();
      };
      Branch& lighter = *std::ranges::min_element(sides, {}, [&](const Branch& side) {
        return std::pair(holds_pinned(side), side.atoms.size());
      });
      std::ranges::sort(lighter.atoms);
      if (!holds_pinned(lighter)) resting_.push_back(std::move(lighter));
    }
  }

  std::optional<Points> run(Points points, const Deadline& deadline) && {
    constexpr int kRounds = 120;
    constexpr int kMovesOfABranch = 5;  // in a round
    constexpr double kWorthIt = 0.3;    // so that a tidy drawing is not bent for little
    wake(points);
    if (moving_.empty()) return std::nullopt;
    double now = cost(points);
    double least = now - kWorthIt;
    std::optional<Points> best;
    Points trial;
    for (int round = 0; round < kRounds; ++round) {
      deadline.check();
      // The last rounds only polish the best so far.
      const bool polishes = round >= kRounds * 3 / 4;
      if (polishes && !best) break;
      if (polishes) std::tie(points, now) = std::pair(*best, least);
      const double heat = polishes ? 0 : 1.5 * std::pow(0.953, round);
      for (std::size_t step = 0; step < kMovesOfABranch * std::min<std::size_t>(moving_.size(), 24);
           ++step) {
        trial = points;
        move(trial);
        if (!polishes && below(3) == 0) move(trial);
        const double score = cost(trial);
        if (score > now - heat * std::log((below(1000) + 1) / 1000.0) - 1e-6) continue;
        std::swap(points, trial);
        now = score;
        if (now < least) std::tie(best, least) = std::pair(points, now);
      }
      wake(points);
    }
    return best;
  }

 private:
  /// The same on every system, which the standard's distributions are not.
  int below(std::size_t count) { return static_cast<int>(chance_() % count); }

  /// Lets those branches move that hold just one atom of a clash, and those beside them.
  void wake(const Points& points) {
    std::vector<bool> busy(skeleton_.size());
    const Edges trouble = clashes(skeleton_, points);
    for (const Branch& branch : resting_) {
      const auto holds = [&](int atom) { return std::ranges::binary_search(branch.atoms, atom); };
      if (std::ranges::any_of(trouble,
                              [&](const auto& pair) { return holds(pair[0]) != holds(pair[1]); }))
        busy[branch.anchor] = busy[branch.root] = true;
    }
    const auto woken = std::ranges::stable_partition(
        resting_, [&](const Branch& branch) { return !busy[branch.anchor]; });
    std::ranges::move(woken, std::back_inserter(moving_));
    resting_.erase(woken.begin(), woken.end());
  }

  void move(Points& points) {
    const Branch& branch = moving_[below(moving_.size())];
    const Vec way = branch.way(points);
    const double angle =
        std::array{7.5, 15.0, 30.0, 60.0}[below(4)] * (below(2) == 0 ? kDegree : -kDegree);
    const bool pinned = std::ranges::count(pinned_, branch.anchor) > 0;
    const int kind = below(pinned ? 3 : 5);
    if (kind == 0) {
      branch.aim(points, way, true);
    } else if (kind == 1) {
      const double now = (points[branch.root] - points[branch.anchor]).length();
      const double length =
          std::max(1.0, std::array{1.0, 1.2, skeleton_.longest(branch.anchor, branch.root),
                                   now - 0.2, now + 0.2}[below(5)]);
      branch.move(points, {points[branch.root], points[branch.anchor] + way * length});
    } else if (kind == 2) {
      branch.move(points, {points[branch.root], points[branch.root], Vec::at_angle(angle)});
    } else if (const Branch* sibling = kind == 3 ? sibling_of(branch) : nullptr) {
      branch.aim(points, sibling->way(points));
      sibling->aim(points, way);
    } else {
      branch.aim(points, Vec::at_angle(way.angle() + angle));
    }
  }

  const Branch* sibling_of(const Branch& branch) {
    const std::vector<int>& around = skeleton_.neighbors[branch.anchor];
    const int root = around[below(around.size())];
    const auto found = std::ranges::find_if(moving_, [&](const Branch& other) {
      return other.anchor == branch.anchor && other.root == root && &other != &branch;
    });
    return found == moving_.end() ? nullptr : &*found;
  }

  /// The skeleton has no angles for an atom with four bonds or more, and those should fan out
  /// evenly.
  [[nodiscard]] double cost(const Points& points) const {
    double score = ugliness(skeleton_, points);
    for (int atom = 0; atom < skeleton_.size(); ++atom) {
      if (skeleton_.neighbors[atom].size() < 4) continue;
      std::vector<double> angles;
      for (const int other : skeleton_.neighbors[atom])
        angles.push_back((points[other] - points[atom]).angle());
      const double even = kTurn / static_cast<double>(angles.size());
      for (const auto& [start, width] : gaps_between(std::move(angles)))
        score += 0.6 * std::pow(width - even, 2);
    }
    return score;
  }

  const Skeleton& skeleton_;
  std::span<const int> pinned_;
  std::vector<Branch> resting_;
  std::vector<Branch> moving_;
  std::mt19937 chance_{
      1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): a picture is the same in every run
};

}  // namespace

std::optional<Points> relieved(const Skeleton& skeleton, Points points, std::span<const int> pinned,
                               const Deadline& deadline) {
  if (skeleton.size() > kMostUntangled) return std::nullopt;
  return Relief(skeleton, pinned).run(std::move(points), deadline);
}

}  // namespace wlsym::picture
