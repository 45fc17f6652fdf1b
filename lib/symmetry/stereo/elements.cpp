#include "symmetry/stereo/elements.hpp"

#include <algorithm>
#include <optional>

#include "molecule/elements.hpp"
#include "symmetry/atom_graph.hpp"
#include "symmetry/stereo/resonance.hpp"

namespace wlsym::chem {
namespace {

constexpr int kSmallRing = 7;

/// The one or two ligands of a trigonal atom, besides `partner`.
std::optional<std::array<int, 2>> side(const Topology& topology, int atom, int partner) {
  const int electrons = outer_electrons(topology.element(atom));
  const int degree = topology.degree(atom);
  if (electrons < 3 || electrons > 5 || (degree != 3 && (degree != 2 || electrons != 5))) {
    return std::nullopt;
  }
  std::array<int, 2> ligands{kLonePair, kLonePair};
  for (int count = 0; const Link link : topology.links(atom)) {
    if (link.atom != partner) ligands.at(count++) = link.atom;
  }
  return ligands;
}

bool is_cumulated(const Topology& topology, int atom) {
  return topology.degree(atom) == 2 && topology.count(atom, BondOrder::two) == 2;
}

/// The run of double bonds that starts at `atom` with `link`, if both its ends bear ligands.
std::optional<StereoElement> follow(const Topology& topology, int atom, Link link) {
  const auto near = side(topology, atom, link.atom);
  std::vector<int> chain{link.bond};
  int previous = atom;
  while (is_cumulated(topology, link.atom)) {
    const auto links = topology.links(link.atom);
    previous = link.atom;
    link = links[links[0].bond == link.bond ? 1 : 0];
    chain.push_back(link.bond);
  }
  const auto far = side(topology, link.atom, previous);
  if (!near || !far || link.atom <= atom || topology.count(link.atom, BondOrder::two) != 1) {
    return std::nullopt;
  }
  const bool twisted = chain.size() % 2 == 0;
  // The nitrogen of a ketenimine or a carbodiimide inverts.
  if (twisted && ((*near)[1] == kLonePair || (*far)[1] == kLonePair)) return std::nullopt;
  return StereoElement{twisted ? StereoElement::allene : StereoElement::double_bond,
                       {atom, link.atom},
                       {(*near)[0], (*near)[1], (*far)[0], (*far)[1]},
                       0,
                       std::move(chain)};
}

bool is_oxo(const Topology& topology, int atom) {
  return topology.degree(atom) == 1 && outer_electrons(topology.element(atom)) == 6;
}

/// The carbon of C=O or C=S.
bool is_acyl(const Topology& topology, int atom) {
  return topology.element(atom) == kCarbon && topology.degree(atom) == 3 &&
         std::ranges::any_of(topology.links(atom),
                             [&](Link link) { return is_oxo(topology, link.atom); });
}

}  // namespace

int parity(Ligands from, const Ligands& to) {
  int sign = 1;
  for (int i = 0; i < 4; ++i) {
    auto* found = std::find(from.begin() + i, from.end(), to[i]);
    if (found == from.end()) return 0;
    if (found != from.begin() + i) sign = -sign;
    std::swap(*found, from[i]);
  }
  return sign;
}

Ligands ligands_of(const Topology& topology, int atom) {
  Ligands ligands{kLonePair, kLonePair, kLonePair, kLonePair};
  for (int count = 0; const Link link : topology.links(atom)) ligands.at(count++) = link.atom;
  return ligands;
}

bool is_tetrahedral(const Topology& topology, int atom) {
  const Atom& self = topology.molecule().atoms[atom];
  const int electrons = outer_electrons(self.element);
  if (topology.is_haptic(atom)) return false;
  if (topology.degree(atom) == 4) return electrons >= 3 && electrons <= 7;
  return topology.degree(atom) == 3 && self.element > 10 && (electrons == 5 || electrons == 6) &&
         electrons - self.charge - topology.valence(atom) >= 2;
}

DoubleBonds find_double_bonds(const Topology& topology, const Deadline& deadline) {
  DoubleBonds found;
  const std::vector<bool> in_ring = topology.ring_bonds();
  const std::vector<int> localized = localized_bonds(topology);
  Resonance resonance(topology);
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (topology.count(atom, BondOrder::two) != 1 || is_tetrahedral(topology, atom)) continue;
    const Link link = *std::ranges::find_if(
        topology.links(atom), [&](Link l) { return topology.bond(l).order == BondOrder::two; });
    std::optional<StereoElement> element = follow(topology, atom, link);
    if (!element || is_tetrahedral(topology, element->ends[1])) continue;
    deadline.check();
    const bool fixed = std::ranges::find(localized, link.bond) != localized.end();
    // Cyclooctatetraene has no room for a trans bond either.
    const int small = fixed ? kSmallRing + 1 : kSmallRing;
    if (element->kind == StereoElement::double_bond && in_ring[link.bond] &&
        topology.smallest_ring(link.bond, small) > 0) {
      found.small_ring.push_back(std::move(*element));
    } else if (fixed || element->chain.size() > 1 ||
               !resonance.moves(link.bond, in_ring[link.bond])) {
      found.elements.push_back(std::move(*element));
    }
  }
  return found;
}

std::vector<StereoElement> find_amides(const Topology& topology,
                                       const std::vector<int>& constitution) {
  std::vector<StereoElement> amides;
  for (int n = 0; n < topology.size(); ++n) {
    if (topology.element(n) != kNitrogen || topology.degree(n) != 3) continue;
    const auto links = topology.links(n);
    const auto acyl = [&](Link link) { return is_acyl(topology, link.atom); };
    if (std::ranges::count_if(links, acyl) != 1) continue;
    const Link bond = *std::ranges::find_if(links, acyl);
    const auto groups = side(topology, n, bond.atom).value_or(std::array{n, n});
    const auto others = side(topology, bond.atom, n).value_or(std::array{n, n});
    // A second donor on the carbon, as in a urea or a carbamate, lets the bond turn.
    const bool turns = std::ranges::any_of(others, [&](int atom) {
      const int electrons = outer_electrons(topology.element(atom));
      return topology.degree(atom) > 1 && (topology.element(atom) == kNitrogen || electrons == 6);
    });
    if (turns || constitution[groups[0]] != constitution[groups[1]] ||
        topology.element(groups[0]) == kHydrogen ||
        topology.smallest_ring(bond.bond, kSmallRing) > 0) {
      continue;
    }
    amides.push_back(
        {StereoElement::amide, {bond.atom, n}, {others[0], others[1], groups[0], groups[1]}});
  }
  return amides;
}

}  // namespace wlsym::chem
