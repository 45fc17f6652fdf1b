// Where three bridges join two atoms and both point their fourth ligand outward, the bridges run
// clockwise around one atom and counterclockwise around the other. No coordinates are needed.
#include "perceive/stereo/finders.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <set>

#include "molecule/elements.hpp"
#include "molecule/rings.hpp"
#include "perceive/stereo/elements.hpp"
#include "wl/union_find.hpp"

namespace wlsym::perceive {
namespace {

// The most atoms in all three bridges. The bounds follow what has been made: trans-bicyclo[3.2.0],
// [4.1.0] and [4.1.1] and in,out-[4.4.1] exist, but not unless they are drawn so.
constexpr std::size_t kAlwaysCis = 4;           // bicyclo[3.1.0] and [2.2.0]
constexpr std::size_t kUsuallyCis = 5;          // bicyclo[3.2.0] and [4.1.0]
constexpr std::size_t kAlwaysOut = 7;           // bicyclo[3.3.1]
constexpr std::size_t kUsuallyOut = 9;          // bicyclo[4.4.1] and [3.3.3]
constexpr std::size_t kLongestTightBridge = 3;  // one of four atoms can span a trans pair
constexpr std::size_t kLongestBridge = 5;       // that is looked at
constexpr std::size_t kLargestFace = 6;         // of a closed cage, as in a fullerene

enum class Strength { none, usual, forced };

/// The atoms between two ends.
struct Bridge {
  std::array<int, kLongestBridge> atoms{};
  std::size_t length = 0;
  int far_end = 0;

  [[nodiscard]] std::size_t size() const { return length; }
  [[nodiscard]] const int* begin() const { return atoms.data(); }
  [[nodiscard]] const int* end() const { return atoms.data() + length; }
};
using Theta = std::array<const Bridge*, 3>;  // three with no atom in common, as in the letter θ

class Cages {
 public:
  Cages(const Scene& scene, const std::vector<bool>& tetrahedral)
      : scene_(scene),
        topology_(scene.topology),
        in_ring_(scene.in_ring),
        tetrahedral_(tetrahedral) {}

  std::vector<ParityConstraint> constraints(const Deadline& deadline) const {
    std::vector<int> forks;
    for (const int atom : scene_.heavy_atoms) {
      if (is_fork(atom)) forks.push_back(atom);
    }
    if (std::ranges::none_of(forks, [&](int atom) { return pyramidal(atom); })) return {};
    wl::UnionFind systems(topology_.size());
    for (int index = 0; const Bond& bond : topology_.molecule().bonds) {
      if (in_ring_[index++]) systems.unite(bond.from, bond.to);
    }
    std::vector<bool> open(topology_.size());
    for (const int atom : forks) {
      if (!open[systems.find(atom)] && !is_vertex(atom, kLargestFace))
        open[systems.find(atom)] = true;
    }
    std::vector<int> last_end(topology_.size());  // of a bridge, in each system
    for (const int atom : forks) {
      if (!open[systems.find(atom)] || pyramidal(atom)) last_end[systems.find(atom)] = atom;
    }
    std::vector<ParityConstraint> found;
    for (const int a : forks) {
      deadline.check();
      const bool closed = !open[systems.find(a)];
      if (!closed && !pyramidal(a)) continue;
      const auto is_partner = [&](int b) {
        return b > a && is_fork(b) && (closed || pyramidal(b));
      };
      if (!is_partner(last_end[systems.find(a)])) continue;
      const std::vector<Bridge> bridges = bridges_from(a, is_partner);
      for (auto first = bridges.begin(), last = first; first != bridges.end(); first = last) {
        while (last != bridges.end() && last->far_end == first->far_end) ++last;
        add_constraints(a, first->far_end, {first, last}, closed, found);
      }
    }
    std::ranges::stable_sort(
        found, {}, [](const ParityConstraint& t) { return std::pair(!t.forced, t.size); });
    return found;
  }

 private:
  [[nodiscard]] bool is_fork(int atom) const {
    return scene_.ring_degree(atom) >= 3 && topology_.degree(atom) <= 4;
  }

  [[nodiscard]] bool is_amine(int atom) const {
    return topology_.element(atom) == kNitrogen && topology_.degree(atom) == 3 &&
           !tetrahedral_[atom];
  }

  [[nodiscard]] bool pyramidal(int atom) const {
    return tetrahedral_[atom] || (is_amine(atom) && topology_.valence(atom) == 3);
  }

  /// The short ring paths from `start` to the atoms that are `wanted`, by that end and by length.
  [[nodiscard]] std::vector<Bridge> bridges_from(int start, const auto& wanted) const {
    std::vector<Bridge> bridges;
    Bridge path;
    const auto extend = [&](const auto& self, int atom) -> void {
      for (const Link link : topology_.links(atom)) {
        if (scene_.ring_degree(link.atom) == 0 || !in_ring_[link.bond] || link.atom == start ||
            topology_.degree(link.atom) > 4 || std::ranges::find(path, link.atom) != path.end()) {
          continue;
        }
        if (wanted(link.atom)) bridges.emplace_back(path).far_end = link.atom;
        if (path.length == kLongestBridge) continue;
        path.atoms[path.length++] = link.atom;
        self(self, link.atom);
        --path.length;
      }
    };
    extend(extend, start);
    std::ranges::stable_sort(
        bridges, {}, [](const Bridge& each) { return std::pair(each.far_end, each.length); });
    return bridges;
  }

  /// Whether a ring of at most `largest` atoms spans each angle between ring bonds, as in a
  /// polyhedron. One of those bonds may lead into a bridge, and the others lead to forks.
  [[nodiscard]] bool is_vertex(int atom, std::size_t largest) const {
    const auto opens_bridge = [&](Link link) { return in_ring_[link.bond] && !is_fork(link.atom); };
    if (std::ranges::count_if(topology_.links(atom), opens_bridge) > 1) return false;
    std::set<std::pair<int, int>> spanned;
    for_each_ring(
        topology_, in_ring_, atom, largest, [&](int other) { return topology_.degree(other) <= 4; },
        [&](const std::vector<int>& ring) { spanned.emplace(ring[1], ring.back()); });
    return std::ssize(spanned) == scene_.ring_degree(atom) * (scene_.ring_degree(atom) - 1) / 2;
  }

  [[nodiscard]] bool touch(const Bridge& first, const Bridge& second) const {
    return std::ranges::any_of(first, [&](int atom) {
      return std::ranges::any_of(topology_.links(atom), [&](Link link) {
        return std::ranges::find(second, link.atom) != second.end();
      });
    });
  }

  /// The parity of `end` if, from its fourth ligand, the three bridges run counterclockwise.
  [[nodiscard]] int winding(int end, int other, const Theta& theta, bool from_front) const {
    const Ligands ligands = ligands_of(topology_, end);
    Ligands seen{};
    for (int i = 0; i < 3; ++i) {
      seen[i + 1] =
          theta[i]->length == 0 ? other : theta[i]->atoms[from_front ? 0 : theta[i]->length - 1];
    }
    for (const int ligand : std::span(ligands).first(4)) {
      if (std::find(seen.begin() + 1, seen.end(), ligand) == seen.end()) seen[0] = ligand;
    }
    return parity(seen, ligands);
  }

  /// Whether two centers that share a bond must be cis, or are so unless they are marked trans.
  [[nodiscard]] Strength fused_strength(int a, int b, const Theta& theta, bool closed) const {
    const std::size_t size = theta[1]->size() + theta[2]->size();
    if (!closed && (is_amine(a) || is_amine(b))) return Strength::none;
    if (size <= kAlwaysCis) return Strength::forced;
    const std::size_t larger_ring = theta[2]->size() + 2;
    if (size <= kUsuallyCis || (closed && larger_ring <= kLargestFace)) return Strength::usual;
    // Three five-rings around one atom, as in triquinacene, make a bowl.
    const bool bowl = larger_ring <= 5 && (is_vertex(a, 5) || is_vertex(b, 5));
    return bowl ? Strength::usual : Strength::none;
  }

  /// The same for two bridgeheads, and pointing outward.
  [[nodiscard]] Strength bridged_strength(const Theta& theta) const {
    const std::size_t size = theta[0]->size() + theta[1]->size() + theta[2]->size();
    if (size <= kAlwaysOut && theta[2]->size() <= kLongestTightBridge) return Strength::forced;
    const bool apart = !touch(*theta[0], *theta[1]) && !touch(*theta[0], *theta[2]) &&
                       !touch(*theta[1], *theta[2]);
    return size <= kUsuallyOut && apart ? Strength::usual : Strength::none;
  }

  /// `theta` is sorted by length.
  [[nodiscard]] std::optional<ParityConstraint> judge(int a, int b, const Theta& theta,
                                                      bool closed) const {
    assert(theta[0]->size() <= theta[1]->size() && theta[1]->size() <= theta[2]->size());
    const bool bridged = theta[0]->length > 0;
    const Strength strength =
        bridged ? bridged_strength(theta) : fused_strength(a, b, theta, closed);
    if (strength == Strength::none) return std::nullopt;
    const int product = -winding(a, b, theta, true) * winding(b, a, theta, false);
    assert(product == 1 || product == -1);
    const auto size = static_cast<int>(theta[0]->size() + theta[1]->size() + theta[2]->size());
    return ParityConstraint{a, b, product, strength == Strength::forced, bridged || closed, size};
  }

  void add_constraints(int a, int b, std::span<const Bridge> bridges, bool closed,
                       std::vector<ParityConstraint>& found) const {
    const auto apart = [&](std::size_t i, std::size_t j) {
      return std::ranges::find_first_of(bridges[i], bridges[j]) == bridges[i].end();
    };
    for (std::size_t k = 2; k < bridges.size(); ++k) {
      for (std::size_t j = 1; j < k; ++j) {
        if (!apart(j, k)) continue;
        for (std::size_t i = 0; i < j; ++i) {
          if (!apart(i, j) || !apart(i, k)) continue;
          if (const auto constraint =
                  judge(a, b, {&bridges[i], &bridges[j], &bridges[k]}, closed)) {
            found.push_back(*constraint);
          }
        }
      }
    }
  }

  const Scene& scene_;
  const Topology& topology_;
  const std::vector<bool>& in_ring_;
  const std::vector<bool>& tetrahedral_;
};

}  // namespace

std::vector<ParityConstraint> cage_constraints(const Scene& scene,
                                               const std::vector<bool>& tetrahedral,
                                               const Deadline& deadline) {
  return Cages(scene, tetrahedral).constraints(deadline);
}

}  // namespace wlsym::perceive
