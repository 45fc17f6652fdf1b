#include "perceive/atom_graph.hpp"

#include <algorithm>
#include <utility>

#include "molecule/elements.hpp"
#include "molecule/space.hpp"
#include "perceive/atom_color.hpp"
#include "wl/union_find.hpp"

namespace wlsym::perceive {
namespace {

constexpr wl::Color kPlain = 1;
constexpr wl::Color kAromatic = 7;
constexpr wl::Color kDativeBack = 8;
constexpr wl::Color kGuest = 9;

wl::Color order_color(BondOrder order) {
  return order == BondOrder::unknown ? 6 : static_cast<wl::Color>(order);
}

/// For each atom, the net charge of its system: the unsaturated atoms connected with it. Empty if
/// nothing is charged.
std::vector<int> system_charges(const Topology& topology, Evidence evidence) {
  const Molecule& molecule = topology.molecule();
  const auto charge = [&](int atom) {
    const bool trusted = evidence == Evidence::stated || topology.degree(atom) == 0;
    return trusted ? molecule.atoms[atom].charge : 0;
  };
  if (std::ranges::none_of(molecule.atoms, &Atom::charge)) return {};
  std::vector<int> charges(topology.size());
  // A carbon that gives a dative bond, as in ferrocene, keeps its place in its ring's system.
  const auto conjugated = [&](int atom) {
    const auto dative = [&](Link link) { return topology.bond(link).order == BondOrder::dative; };
    return !topology.saturated(atom) ||
           (topology.element(atom) == kCarbon && std::ranges::any_of(topology.links(atom), dative));
  };
  wl::UnionFind systems(charges.size());
  for (const Bond& bond : molecule.bonds) {
    if (conjugated(bond.from) && conjugated(bond.to)) systems.unite(bond.from, bond.to);
  }
  for (int atom = 0; atom < topology.size(); ++atom) charges[systems.find(atom)] += charge(atom);
  for (int atom = 0; atom < topology.size(); ++atom) charges[atom] = charges[systems.find(atom)];
  return charges;
}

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
  constexpr double kClearlyShorter = 0.04;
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

struct Paint {
  std::vector<int> charges;
  std::vector<wl::Color> bonds;
};

Paint paint(const Topology& topology, const Model& model) {
  const Molecule& molecule = topology.molecule();
  Paint colors{{}, std::vector<wl::Color>(molecule.bonds.size(), kPlain)};
  if (model.bonds == Bonds::none) return colors;
  if (model.bonds == Bonds::resonance) {
    colors.charges = system_charges(topology, model.evidence);
    for (const int bond : localized_bonds(topology))
      colors.bonds[bond] = order_color(BondOrder::two);
    return colors;
  }
  const Molecule seen =
      model.bonds == Bonds::aromatic ? model.toolkit->with_aromaticity(molecule) : molecule;
  const std::vector<bool> in_ring = topology.ring_bonds();
  for (const Atom& atom : seen.atoms) colors.charges.push_back(atom.charge);
  for (std::size_t i = 0; i < seen.bonds.size(); ++i) {
    const Bond& bond = seen.bonds[i];
    colors.bonds[i] = bond.aromatic && in_ring[i] ? kAromatic : order_color(bond.order);
  }
  return colors;
}

}  // namespace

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

AtomGraph color(const Topology& topology, std::span<const Hub> hubs, const Model& model) {
  const Molecule& molecule = topology.molecule();
  const Paint colors = paint(topology, model);
  const bool fold = model.vertices == Vertices::heavy && !model.in_solution();
  AtomMap map{std::vector<int>(topology.size(), -1), std::vector<int>(topology.size())};
  Palette palette;
  std::vector<wl::VertexColor> vertex_colors(topology.size());
  int count = 0;
  for (int index = 0; index < topology.size(); ++index) {
    if (fold && topology.is_ordinary_hydrogen(index)) continue;
    const Atom& atom = molecule.atoms[index];
    map.vertex[index] = count;
    map.atom[count] = index;
    AtomColor own;
    own[Trait::element] = atom.element;
    own[Trait::label] = atom.label;
    if (model.bonds != Bonds::none) {
      own[Trait::isotope] = atom.isotope;
      own[Trait::hydrogens] = topology.hydrogens(index);
      own[Trait::charge] = colors.charges.empty() ? 0 : colors.charges[index];
    }
    vertex_colors[count++] = palette(own);
  }
  map.atom.resize(count);
  vertex_colors.resize(count);
  std::vector<wl::Edge> edges;
  edges.reserve(molecule.bonds.size());
  for (std::size_t i = 0; i < molecule.bonds.size(); ++i) {
    const int from = map.vertex[molecule.bonds[i].from];
    const int to = map.vertex[molecule.bonds[i].to];
    const wl::Color forth = colors.bonds[i];
    const wl::Color back = forth == order_color(BondOrder::dative) ? kDativeBack : forth;
    if (from >= 0 && to >= 0) edges.push_back({from, to, forth, back});
  }
  for (const Hub& hub : hubs) {
    const int vertex = static_cast<int>(vertex_colors.size());
    AtomColor own;
    own[Trait::hub] = 1 + hub.kind;
    vertex_colors.push_back(palette(own));
    for (const int atom : hub.members) edges.push_back({vertex, atom, kPlain, kPlain});
    for (const int atom : hub.guests) edges.push_back({vertex, atom, kGuest, kGuest});
  }
  for (int index = 0; index < topology.size() && count < topology.size(); ++index) {
    if (map.vertex[index] < 0) map.vertex[index] = map.vertex[topology.parent(index)];
  }
  return {{std::move(vertex_colors), edges}, std::move(map)};
}

std::vector<int> map_atoms(const AtomMap& a, const AtomMap& b, const std::vector<int>& vertices) {
  std::vector<std::vector<int>> hydrogens(b.atom.size());
  for (int index = static_cast<int>(b.vertex.size()) - 1; index >= 0; --index) {
    if (b.folded(index)) hydrogens[b.vertex[index]].push_back(index);
  }
  std::vector<int> image(a.vertex.size(), -1);
  for (int index = 0; index < std::ssize(image); ++index) {
    const int vertex = vertices[a.vertex[index]];
    if (!a.folded(index)) {
      image[index] = b.atom[vertex];
    } else if (!hydrogens[vertex].empty()) {
      image[index] = hydrogens[vertex].back();
      hydrogens[vertex].pop_back();
    }
  }
  return image;
}

}  // namespace wlsym::perceive
