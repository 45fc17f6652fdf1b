#include "molecule/infer/steps.hpp"

#include <algorithm>
#include <tuple>

#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "wl/union_find.hpp"

namespace wlsym::molecule {
namespace {

// Lengths over the sum of the radii. For C-C these are 1.26, 1.41 and 1.44 Å.
constexpr double kTriple = 0.83;
constexpr double kDouble = 0.925;
constexpr double kAromatic = 0.945;
constexpr double kSameOrder =
    0.035;  // 0.05 Å; a single bond is 0.15 longer than its double sibling
// 1.37 Å. The last O-O bond of ozone has 1.28 Å, of a carbonyl oxide 1.35, and of a peroxide 1.45.
constexpr double kOxideOfOxygen = 1.04;

/// Whether an atom needs one more double bond.
enum class Pi { no, must, may };

/// Takes a hydrogen from each atom that `may` have a double bond and gets one. Pyridine's N does,
/// because a carbon would be left over, and pyrrole's does not.
void share_double_bonds(const Topology& topology, const std::vector<Pi>& roles,
                        const std::vector<bool>& usable, Missing& missing) {
  std::vector<std::pair<int, int>> edges;
  wl::UnionFind systems(roles.size());
  for (std::size_t index = 0; const Bond& bond : topology.molecule().bonds) {
    if (!usable[index++] || roles[bond.from] == Pi::no || roles[bond.to] == Pi::no) continue;
    edges.emplace_back(bond.from, bond.to);
    systems.unite(bond.from, bond.to);
  }
  std::vector<bool> first(roles.size());
  for (std::size_t atom = 0; atom < roles.size(); ++atom) first[atom] = roles[atom] == Pi::must;
  const std::vector<int> mate = maximum_matching(first, edges);
  std::vector<bool> has_acceptor(roles.size());
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (roles[atom] != Pi::may || mate[atom] < 0 || missing.counts[atom] == 0) continue;
    --missing.counts[atom];
    has_acceptor[systems.find(atom)] = true;
  }
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (roles[atom] == Pi::may && mate[atom] < 0 && missing.counts[atom] > 0 &&
        has_acceptor[systems.find(atom)]) {
      missing.movable.push_back(atom);
    }
  }
}

bool can_bear_hydrogen(int element) {
  return !is_metal(element) && outer_electrons(element) >= 3 && outer_electrons(element) <= 6;
}

/// One atom and the shape of its bonds to nonmetals.
class Shape {
 public:
  Shape(const Topology& topology, int atom)
      : topology_(topology), molecule_(topology.molecule()), atom_(atom) {
    for (const Link link : topology.links(atom)) {
      if (!is_metal(topology.element(link.atom))) around_.push_back(link.atom);
    }
    for (const Link link : topology.links(atom)) {
      if (!is_metal(topology.element(link.atom))) continue;
      const bool side_on = std::ranges::any_of(around_, [&](int other) {
        return std::ranges::count(topology.links(other), link.atom, &Link::atom) > 0;
      });
      (side_on ? side_on_ : on_metal_) = true;
      loose_on_metal_ |= stretch(molecule_, atom, link.atom) > 0.93;
    }
  }

  std::pair<int, Pi> judge() const {
    const Atom& self = molecule_.atoms[atom_];
    const int room = usual_valence(self.element, self.charge, 0) - static_cast<int>(around_.size());
    if (room <= 0) return {0, (self.charge > 0 || is_n_oxide()) && flat() ? Pi::must : Pi::no};
    const bool organic = self.element <= kOxygen && self.element != kBoron;
    // An end-on bond to a metal may stand for any number of others, but oxo is shorter than water.
    if (on_metal_)
      return {organic && topology_.degree(atom_) == 1 && loose_on_metal_ ? room : 0, Pi::may};
    // Bare clusters of boron, silicon or phosphorus are common, and so are their ions.
    if (!organic && self.element != kSulfur && !has_neighbor(kCarbon)) return {0, Pi::may};
    if (around_.empty()) return {room, Pi::no};
    // The middle of an azide or a nitrile imine has a double bond to spare.
    if (straight()) return {0, self.element == kNitrogen ? Pi::must : Pi::no};
    if (self.element == kNitrogen && around_.size() == 2 && is_acyl()) return {0, Pi::no};  // N=O
    if (outer_electrons(self.element) == 4) return carbon(room);
    if (outer_electrons(self.element) == 6) return {is_oxo(atom_) ? 0 : room, Pi::no};
    if (around_.size() == 1 && (shortest() < kTriple + 0.02 || ends_dipole())) return {0, Pi::no};
    return {room, shortest() < kAromatic + 0.01 ? Pi::may : Pi::no};
  }

  [[nodiscard]] bool is_acyl() const {
    return std::ranges::any_of(around_, [&](int other) { return is_oxo(other); });
  }

 private:
  [[nodiscard]] bool has_neighbor(int element) const {
    return std::ranges::any_of(around_,
                               [&](int other) { return topology_.element(other) == element; });
  }

  /// As in an azoxy compound or a nitrone. A nitro group has no double bond to spare.
  [[nodiscard]] bool is_n_oxide() const {
    return topology_.element(atom_) == kNitrogen &&
           std::ranges::count_if(around_, [&](int other) { return is_oxo(other); }) == 1;
  }

  /// The last atom of an azide or a diazo group, whose bond is no longer than the one before it.
  [[nodiscard]] bool ends_dipole() const {
    const Shape middle(topology_, around_[0]);
    return topology_.element(around_[0]) == kNitrogen && middle.straight() &&
           shortest() < middle.shortest() + kSameOrder;
  }

  /// The least stretch of a bond that could be double.
  [[nodiscard]] double shortest() const {
    double least = 1;
    for (const int other : around_) {
      if (can_bear_hydrogen(topology_.element(other)))
        least = std::min(least, stretch(molecule_, atom_, other));
    }
    return least;
  }

  [[nodiscard]] double angle_between(int i, int j) const {
    return angle(molecule_.positions[around_[i]], molecule_.positions[atom_],
                 molecule_.positions[around_[j]]);
  }
  [[nodiscard]] bool straight() const { return around_.size() == 2 && angle_between(0, 1) > 150; }

  /// Or bent as in a fullerene, whose bonds are too short to be single.
  [[nodiscard]] bool flat() const {
    if (around_.size() != 3) return false;
    const double angles = angle_between(0, 1) + angle_between(0, 2) + angle_between(1, 2);
    double sum = 0;
    for (const int other : around_) sum += stretch(molecule_, atom_, other);
    return angles > 350 || shortest() < (angles > 340 ? kAromatic : kDouble) || sum < 3 * 0.965;
  }

  /// A terminal O or S with a double bond, or one as short as its sibling's, as in a carboxylate.
  [[nodiscard]] bool is_oxo(int atom) const {
    const auto terminal = [&](int v) {
      return topology_.degree(v) == 1 && outer_electrons(topology_.element(v)) == 6;
    };
    if (!terminal(atom)) return false;
    const int center = topology_.links(atom)[0].atom;
    const int element = topology_.element(center);
    const double own = stretch(molecule_, atom, center);
    double least = own;
    for (const Link link : topology_.links(center)) {
      if (terminal(link.atom)) least = std::min(least, stretch(molecule_, link.atom, center));
    }
    const int degree = topology_.degree(center);
    if (element == kHydrogen || element == kBoron || (outer_electrons(element) == 4 && degree == 4))
      return false;
    if (element == kNitrogen && own < 0.99 && (degree >= 3 || Shape(topology_, center).straight()))
      return true;  // nitro groups, N-oxides and nitrile oxides
    if (element == kOxygen && degree == 2 && topology_.element(atom) == kOxygen)
      return own < kOxideOfOxygen;
    // Nitrite's bonds are as long as aromatic ones.
    const double longest = topology_.element(atom) != kOxygen ? 0.96
                           : element == kNitrogen             ? kAromatic
                                                              : kDouble;
    return least < longest && own < least + kSameOrder;
  }

  [[nodiscard]] std::pair<int, Pi> carbon(int room) const {
    const Pi role = is_acyl() ? Pi::no : Pi::must;
    if (molecule_.atoms[atom_].charge != 0) return {room, Pi::no};
    if (around_.size() == 3)
      return flat() || side_on_ ? std::pair(0, role) : std::pair(room, Pi::no);
    if (around_.size() == 1 && shortest() < kTriple) {
      // Carbon monoxide and isocyanides end in a bare carbon.
      const int other = around_[0];
      return {topology_.element(other) == kOxygen ||
                      (has_neighbor(kNitrogen) && topology_.degree(other) == 2)
                  ? 0
                  : 1,
              Pi::no};
    }
    const bool unsaturated = side_on_ || shortest() < (around_.size() == 1 ? kDouble : kAromatic);
    return unsaturated ? std::pair(room - 1, role) : std::pair(room, Pi::no);
  }

  const Topology& topology_;
  const Molecule& molecule_;
  int atom_;
  std::vector<int> around_;
  bool on_metal_ = false;
  bool side_on_ = false;
  bool loose_on_metal_ = false;
};

std::pair<int, Pi> by_valence(const Topology& topology, const std::vector<bool>& in_ring,
                              int atom) {
  const Atom& self = topology.molecule().atoms[atom];
  const auto links = topology.links(atom);
  const int valence = topology.valence(atom);
  const int room = usual_valence(self.element, self.charge, 0) - valence;
  if (room < 0) {  // only P(=O)H has a hydrogen past its lowest valence
    return {self.element == kPhosphorus && valence == 4 && links.size() == 3 && self.charge == 0
                ? 1
                : 0,
            Pi::no};
  }
  if (room == 0) return {0, Pi::no};
  if (links.size() == 1 && self.element == kOxygen &&
      topology.element(links[0].atom) == kNitrogen && topology.valence(links[0].atom) >= 4) {
    return {0, Pi::no};  // the O⁻ of a nitro group or an N-oxide
  }
  const auto aromatic = [&](Link link) { return topology.bond(link).aromatic; };
  if (std::ranges::none_of(links, aromatic) || valence > std::ssize(links)) return {room, Pi::no};
  if (self.element == kCarbon)
    return self.charge == 0 ? std::pair(room - 1, Pi::must) : std::pair(room, Pi::no);
  // Outside a ring, aromatic bonds are those of a carboxylate or a guanidinium.
  if (std::ranges::none_of(links, [&](Link link) { return in_ring[link.bond]; })) {
    return {outer_electrons(self.element) == 6 ? 0 : room, Pi::no};
  }
  return self.charge > 0 ? std::pair(room - 1, Pi::must) : std::pair(room, Pi::may);
}

}  // namespace

Missing missing_by_shape(const Topology& topology, const std::vector<int>& aromatic) {
  Missing missing{std::vector<int>(topology.size()), {}};
  std::vector<Pi> roles(topology.size(), Pi::no);
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (!can_bear_hydrogen(topology.element(atom)) || topology.degree(atom) > 12) continue;
    std::tie(missing.counts[atom], roles[atom]) = Shape(topology, atom).judge();
  }
  std::vector<bool> usable;
  for (const Bond& bond : topology.molecule().bonds) {
    usable.push_back(stretch(topology.molecule(), bond.from, bond.to) < 0.975);
  }
  for (const int atom : aromatic) {
    missing.counts[atom] = std::max(0, 3 - topology.degree(atom));
    if (!Shape(topology, atom).is_acyl()) roles[atom] = Pi::must;
    for (const Link link : topology.links(atom)) {
      usable[link.bond] = true;
      if (topology.element(link.atom) == kNitrogen && topology.degree(link.atom) == 2)
        roles[link.atom] = Pi::may;
    }
  }
  share_double_bonds(topology, roles, usable, missing);
  return missing;
}

Missing missing_by_valence(const Topology& topology) {
  Missing missing{std::vector<int>(topology.size()), {}};
  std::vector<Pi> roles(topology.size(), Pi::no);
  const std::vector<bool> in_ring = topology.ring_bonds();
  const auto metal = [&](Link link) { return is_metal(topology.element(link.atom)); };
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (!can_bear_hydrogen(topology.element(atom))) continue;
    std::tie(missing.counts[atom], roles[atom]) = by_valence(topology, in_ring, atom);
    if (missing.counts[atom] > 0 && std::ranges::any_of(topology.links(atom), metal))
      missing.movable.push_back(atom);
  }
  std::vector<bool> usable;
  for (const Bond& bond : topology.molecule().bonds) usable.push_back(bond.aromatic);
  share_double_bonds(topology, roles, usable, missing);
  return missing;
}

}  // namespace wlsym::molecule
