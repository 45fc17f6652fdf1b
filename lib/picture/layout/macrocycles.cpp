// A macrocycle is drawn from its own group. Each subgroup that the plane can show is tried: the
// ring starts round, is dented symmetrically at random, and relaxes under springs.
#include <algorithm>
#include <map>
#include <set>

#include "molecule/elements.hpp"
#include "picture/layout/branches.hpp"
#include "picture/layout/ring_systems.hpp"
#include "picture/layout/springs.hpp"
#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"

namespace wlsym::picture {
namespace {

constexpr std::size_t kLargest = 160;
using Group = std::vector<Operation>;

/// The ring systems without their metals that have a bond in no small ring.
std::vector<std::vector<int>> find_macrocycles(const Skeleton& skeleton) {
  Molecule organic{.atoms = std::vector<Atom>(skeleton.size())};
  for (const auto& [a, b] : skeleton.edges) {
    if (!molecule::is_metal(skeleton.elements[a]) && !molecule::is_metal(skeleton.elements[b]))
      organic.bonds.push_back({a, b});
  }
  std::set<std::pair<int, int>> small;
  for (const std::vector<int>& ring : skeleton.rings) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      small.insert(std::minmax(ring[i], ring[(i + 1) % ring.size()]));
  }
  const std::vector<bool> in_ring = molecule::Topology(organic).ring_bonds();
  wl::UnionFind systems(skeleton.size());
  for (std::size_t i = 0; i < in_ring.size(); ++i) {
    if (in_ring[i]) systems.unite(organic.bonds[i].from, organic.bonds[i].to);
  }
  std::map<int, std::vector<int>> found;
  for (std::size_t i = 0; i < in_ring.size(); ++i) {
    const Bond& bond = organic.bonds[i];
    if (in_ring[i] && !small.contains(std::minmax(bond.from, bond.to)))
      found.try_emplace(systems.find(bond.from));
  }
  for (int atom = 0; atom < skeleton.size(); ++atom) {
    if (found.contains(systems.find(atom))) found[systems.find(atom)].push_back(atom);
  }
  std::vector<std::vector<int>> all;
  for (auto& [root, atoms] : found) {
    if (atoms.size() <= kLargest) all.push_back(std::move(atoms));
  }
  return all;
}

Operation followed_by(const Operation& first, const Operation& second) {
  Operation both{{.turn = second.motion(first.motion.turn),
                  .mirrors = first.motion.mirrors != second.motion.mirrors},
                 first.image};
  for (int& atom : both.image) atom = second.image[atom];
  return both;
}

/// One ring system, with the roots of its branches.
class Macrocycle {
 public:
  Macrocycle(const Skeleton& skeleton, const std::vector<int>& ring,
             const std::vector<Branch>& branches)
      : skeleton_(skeleton), atoms_(ring), ring_size_(static_cast<int>(ring.size())) {
    std::vector<bool> in_small_ring(skeleton.size());
    for (const std::vector<int>& small : skeleton.rings) {
      for (const int atom : small) in_small_ring[atom] = true;
    }
    // A branch on a small ring has one way to go. Any other must be kept out of the hole.
    for (const Branch& branch : branches) {
      if (!in_small_ring[branch.anchor] && std::ranges::count(ring, branch.anchor) > 0)
        atoms_.push_back(branch.root);
    }
    std::vector<wl::VertexColor> colors(atoms_.size());
    for (int i = 0; i < ring_size_; ++i) colors[i] = skeleton.colors[atoms_[i]];
    graph_ = subgraph(skeleton, atoms_, std::move(colors));
    for (int a = 0; a < graph_.size(); ++a) {
      for (const wl::Arc& arc : graph_.arcs(a)) {
        if (a < arc.to) edges_.push_back({a, arc.to});
      }
    }
    const Eigen::MatrixX3d start = scaled(steps_between(graph_.size(), edges_));
    for (int i = 0; i < graph_.size(); ++i)
      round_.push_back({0.75 * start(i, 0), 0.75 * start(i, 1)});
  }

  [[nodiscard]] const std::vector<int>& atoms() const { return atoms_; }

  /// Empty if it has no symmetry.
  [[nodiscard]] Points draw(const Deadline& deadline) const {
    constexpr int kStarts = 10;
    const Springs springs(skeleton_, atoms_);
    Points best;
    const Group* kept = nullptr;
    double least = 0;
    const std::vector<Group> groups = plane_groups(deadline);
    for (const Group& group : groups) {
      for (int start = 0; start < kStarts; ++start) {
        deadline.check();
        Points points = dented(group, start);
        const double energy = springs.relax(points, group, 160);
        const double score = energy + 2 * clutter(points, edges_) + outwardness(points) -
                             0.4 * std::log2(static_cast<double>(group.size()));
        if (best.empty() || score < least)
          std::tie(best, kept, least) = std::tuple(std::move(points), &group, score);
      }
    }
    if (kept != nullptr) springs.relax(best, *kept, 600);
    return best;
  }

 private:
  /// The automorphisms that move the round drawing as a motion of the plane would.
  [[nodiscard]] Group plane_operations(const Deadline& deadline) const {
    constexpr std::size_t kMost = 1500;
    std::vector<std::vector<int>> generators;
    for (const wl::Permutation& generator :
         wl::search(graph_, wl::Labeling::any, deadline).generators)
      generators.push_back(wl::images(generator, atoms_.size()));
    double size = 0;
    for (const Vec point : round_) size += point.dot(point);
    Group found;
    for (std::vector<int>& image : wl::elements_of(generators, atoms_.size(), kMost)) {
      Points targets;
      for (const int atom : image) targets.push_back(round_[atom]);
      const Isometry motion = Isometry::fitting(round_, targets);
      if (motion.error(round_, targets) < 0.02 * size)
        found.push_back({{.turn = motion.turn, .mirrors = motion.mirrors}, std::move(image)});
    }
    return found;
  }

  /// For each order, the cyclic group of the least turn, alone and with each of a few mirrors.
  [[nodiscard]] std::vector<Group> plane_groups(const Deadline& deadline) const {
    constexpr std::size_t kMirrors = 3;
    constexpr std::size_t kGroups = 16;
    const Group all = plane_operations(deadline);
    std::map<std::size_t, Group, std::greater<>> cyclic{{1, {all[0]}}};
    for (Operation turn : all) {
      const double angle = turn.motion.turn.angle();
      if (turn.motion.mirrors || std::abs(angle) < 0.1) continue;
      const auto order = static_cast<std::size_t>(std::lround(kTurn / std::abs(angle)));
      if (std::abs(std::abs(angle) * static_cast<double>(order) - kTurn) > 0.1 || order > 12)
        continue;
      turn.motion.turn = Vec::at_angle(std::copysign(kTurn / static_cast<double>(order), angle));
      Group group{all[0]};
      while (group.size() < order) group.push_back(followed_by(group.back(), turn));
      if (followed_by(group.back(), turn).image == all[0].image)
        cyclic.try_emplace(order, std::move(group));
    }
    std::vector<Group> groups;
    for (const auto& [order, turns] : cyclic) {
      std::set<std::vector<int>> used;
      std::size_t count = 0;
      for (const Operation& mirror : all) {
        if (!mirror.motion.mirrors || used.contains(mirror.image) || count == kMirrors) continue;
        Group group = turns;
        for (const Operation& turn : turns) group.push_back(followed_by(turn, mirror));
        const auto undoes_itself = [&](const Operation& each) {
          return followed_by(each, each).image == all[0].image;
        };
        if (!std::all_of(group.begin() + std::ssize(turns), group.end(), undoes_itself)) continue;
        for (const Operation& each : group) used.insert(each.image);
        groups.push_back(std::move(group));
        ++count;
      }
      if (order > 1) groups.push_back(turns);
    }
    groups.resize(std::min(groups.size(), kGroups));
    return groups;
  }

  /// The first start has the heteroatoms dented in.
  [[nodiscard]] Points dented(const Group& group, int start) const {
    Points points = round_;
    for (int i = 0; i < std::ssize(points); ++i) {
      int first = i;
      for (const Operation& operation : group) first = std::min(first, operation.image[i]);
      const auto chance = [&](int which) {
        return static_cast<double>(wl::mix(start, 2 * first + which) % 1024) / 512 - 1;
      };
      const bool hetero = skeleton_.elements[atoms_[i]] != molecule::kCarbon;
      const double out = i >= ring_size_ ? 0.6
                         : start == 0    ? (hetero ? -0.7 : 0.1 * chance(0))
                                         : 0.7 * chance(0);
      const Vec way = round_[i].unit();
      points[i] =
          points[i] + way * out +
          way.normal() * (i == first ? 0.3 * static_cast<double>(group.size()) * chance(1) / 2 : 0);
    }
    return points;
  }

  /// A little for each heteroatom of the ring that points out, and more for each branch that points
  /// in.
  [[nodiscard]] double outwardness(const Points& points) const {
    double sum = 0;
    for (int i = 0; i < graph_.size(); ++i) {
      Vec away;
      for (const wl::Arc& arc : graph_.arcs(i)) away = away + points[i] - points[arc.to];
      const bool out = away.dot(points[i]) > 0;
      if (i >= ring_size_ && !out) sum += 0.3;
      if (i < ring_size_ && out && skeleton_.elements[atoms_[i]] != molecule::kCarbon) sum += 0.05;
    }
    return sum;
  }

  const Skeleton& skeleton_;
  std::vector<int> atoms_;
  int ring_size_;
  wl::ColoredGraph graph_;
  Edges edges_;
  Points round_;
};

/// The metals that sit in the ring's hole.
std::vector<int> guests_of(const Skeleton& skeleton, const std::vector<int>& ring) {
  std::vector<int> guests = wl::identity(skeleton.size());
  std::erase_if(guests, [&](int atom) {
    return !molecule::is_metal(skeleton.elements[atom]) ||
           std::ranges::count_if(skeleton.neighbors[atom], [&](int other) {
             return std::ranges::binary_search(ring, other);
           }) < 2;
  });
  return guests;
}

/// The way for the next branch of an atom: a share of the widest gap around it.
Vec free_way(const Skeleton& skeleton, const Points& points, const std::vector<bool>& placed,
             int anchor) {
  std::vector<double> angles;
  int left = 0;
  for (const int other : skeleton.neighbors[anchor]) {
    if (placed[other]) angles.push_back((points[other] - points[anchor]).angle());
    left += placed[other] ? 0 : 1;
  }
  const auto [start, width] = gaps_between(angles)[0];
  return Vec::at_angle(start + width / (angles.size() > 3 ? 2 : left + 1));
}

}  // namespace

std::optional<Points> with_macrocycles(const Skeleton& skeleton, Points points,
                                       const Deadline& deadline) {
  bool changed = false;
  for (const std::vector<int>& ring : find_macrocycles(skeleton)) {
    const std::vector<int> guests = guests_of(skeleton, ring);
    std::vector<int> center = ring;
    center.insert(center.end(), guests.begin(), guests.end());
    const std::optional<std::vector<Branch>> branches = branches_of(skeleton, center);
    if (!branches) continue;
    const Macrocycle macrocycle(skeleton, ring, *branches);
    const Points drawn = macrocycle.draw(deadline);
    if (drawn.empty()) continue;
    changed = true;
    Points fresh = points;
    std::vector<bool> placed(skeleton.size());
    for (std::size_t i = 0; i < drawn.size(); ++i) {
      fresh[macrocycle.atoms()[i]] = drawn[i];
      placed[macrocycle.atoms()[i]] = true;
    }
    for (const int metal : guests) {
      Points donors;
      for (const int other : skeleton.neighbors[metal]) {
        if (std::ranges::binary_search(ring, other)) donors.push_back(fresh[other]);
      }
      fresh[metal] = mean(donors);
      placed[metal] = true;
    }
    for (const Branch& branch : *branches) {
      const Vec way = placed[branch.root] ? branch.way(fresh)
                                          : free_way(skeleton, fresh, placed, branch.anchor);
      const Isometry motion = Isometry::between(points[branch.root], branch.way(points),
                                                fresh[branch.anchor] + way, way, false);
      for (const int atom : branch.atoms) fresh[atom] = motion(points[atom]);
      placed[branch.root] = true;
    }
    points = std::move(fresh);
  }
  return changed ? std::optional(std::move(points)) : std::nullopt;
}

}  // namespace wlsym::picture
