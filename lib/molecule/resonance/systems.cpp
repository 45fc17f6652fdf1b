// What all structures share, which is enough to color a graph.
#include <algorithm>

#include "molecule/elements.hpp"
#include "molecule/resonance/resonance.hpp"
#include "molecule/space.hpp"
#include "wl/union_find.hpp"

namespace wlsym::molecule {
namespace {

/// The bonds of the ring through `start` in order, if it meets no other ring and is all C and N.
std::vector<int> lone_ring(const Topology& topology, const std::vector<bool>& in_ring, int start,
                           std::vector<bool>& visited) {
  std::vector<int> ring;
  int atom = start;
  do {
    const Atom& self = topology.molecule().atoms[atom];
    const auto links = topology.links(atom);
    if (visited[atom] || self.charge != 0 ||
        (self.element != kCarbon && self.element != kNitrogen) ||
        std::ranges::count_if(links, [&](Link link) { return in_ring[link.bond]; }) != 2) {
      return {};
    }
    visited[atom] = true;
    const Link next = *std::ranges::find_if(links, [&](Link link) {
      return in_ring[link.bond] && (ring.empty() || link.bond != ring.back());
    });
    if (ring.empty()) ring.reserve(8);
    ring.push_back(next.bond);
    atom = next.atom;
  } while (atom != start);
  return ring;
}

/// Whether `ring` alternates, with its double bonds at places of the given parity.
bool alternates(const Molecule& molecule, const std::vector<int>& ring, std::size_t parity) {
  constexpr double kClearlyShorter = 0.04;  // Å; a double bond is 0.13 shorter than its neighbor
  const auto length = [&](const Bond& bond) {
    return distance(molecule.positions[bond.from], molecule.positions[bond.to]);
  };
  for (std::size_t i = parity; i < ring.size(); i += 2) {
    const Bond& high = molecule.bonds[ring[i]];
    const Bond& low = molecule.bonds[ring[(i + 1) % ring.size()]];
    if (high.order != BondOrder::two || low.order != BondOrder::one) return false;
    if (molecule.evidence != Evidence::stated &&
        (molecule.positions.empty() || length(high) > length(low) - kClearlyShorter)) {
      return false;
    }
  }
  return true;
}

/// A quick test that every alternating ring of 4n atoms passes: some cycle among the double bonds
/// of C and N has an even number of them.
bool has_even_cycle(const Molecule& molecule) {
  struct Node {
    int parent = -1;  // stays so without such a double bond
    int parity = 0;   // of the double bonds on the way there
  };
  const auto fits = [&](int atom) {
    return static_cast<unsigned>(molecule.atoms[atom].element - kCarbon) < 2;
  };
  std::vector<Node> nodes(molecule.atoms.size());
  for (const Bond& bond : molecule.bonds) {
    if (bond.order != BondOrder::two || !fits(bond.from) || !fits(bond.to)) continue;
    nodes[bond.from].parent = bond.from;
    nodes[bond.to].parent = bond.to;
  }
  const auto root = [&](int atom) {
    Node found{atom, 0};
    while (nodes[found.parent].parent != found.parent) {
      Node& step = nodes[found.parent];
      step = {nodes[step.parent].parent, step.parity ^ nodes[step.parent].parity};
      found = {step.parent, found.parity ^ step.parity};
    }
    return found;
  };
  for (const Bond& bond : molecule.bonds) {
    if ((nodes[bond.from].parent | nodes[bond.to].parent) < 0) continue;
    const auto [a, b] = std::array{root(bond.from), root(bond.to)};
    const int parity = a.parity ^ b.parity ^ (bond.order == BondOrder::two ? 1 : 0);
    if (a.parent == b.parent && parity == 0) return true;
    if (a.parent != b.parent) nodes[b.parent] = {a.parent, parity};
  }
  return false;
}

}  // namespace

std::vector<int> system_charges(const Topology& topology, bool stated) {
  const Molecule& molecule = topology.molecule();
  if (std::ranges::none_of(molecule.atoms, &Atom::charge)) return {};
  const auto conjugated = [&](int atom) {
    if (!topology.saturated(atom)) return true;
    // A carbon that gives a dative bond, as in ferrocene, keeps its place in its ring's system.
    return topology.element(atom) == kCarbon && topology.count(atom, BondOrder::dative) > 0;
  };
  // An amine oxide is drawn with two charges, or with a double bond.
  const auto oxide = [&](int nitrogen, int oxygen) {
    return topology.element(nitrogen) == kNitrogen && topology.element(oxygen) == kOxygen &&
           topology.degree(oxygen) + molecule.atoms[oxygen].hydrogens == 1;
  };
  wl::UnionFind systems(topology.size());
  for (const Bond& bond : molecule.bonds) {
    if ((conjugated(bond.from) && conjugated(bond.to)) || oxide(bond.from, bond.to) ||
        oxide(bond.to, bond.from))
      systems.unite(bond.from, bond.to);
  }
  std::vector<int> charges(topology.size());
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (stated || topology.degree(atom) == 0)
      charges[systems.find(atom)] += molecule.atoms[atom].charge;
  }
  for (int atom = 0; atom < topology.size(); ++atom) charges[atom] = charges[systems.find(atom)];
  return charges;
}

std::vector<int> localized_bonds(const Topology& topology) {
  const Molecule& molecule = topology.molecule();
  if (!has_even_cycle(molecule)) return {};
  std::vector<bool> unsaturated(topology.size());
  for (int atom = 0; atom < topology.size(); ++atom) unsaturated[atom] = !topology.saturated(atom);
  const std::vector<bool> in_ring = topology.ring_bonds(unsaturated);
  std::vector<bool> visited(topology.size());
  std::vector<int> localized;
  for (std::size_t bond = 0; bond < in_ring.size(); ++bond) {
    if (!in_ring[bond] || molecule.bonds[bond].order != BondOrder::two) continue;
    const std::vector<int> ring = lone_ring(topology, in_ring, molecule.bonds[bond].from, visited);
    if (ring.empty() || ring.size() % 4 != 0) continue;
    for (const std::size_t parity : {0, 1}) {
      if (!alternates(molecule, ring, parity)) continue;
      for (std::size_t i = parity; i < ring.size(); i += 2) localized.push_back(ring[i]);
    }
  }
  return localized;
}

}  // namespace wlsym::molecule
