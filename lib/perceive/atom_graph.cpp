#include "perceive/atom_graph.hpp"

#include <algorithm>
#include <utility>

#include "molecule/resonance/resonance.hpp"
#include "perceive/atom_color.hpp"

namespace wlsym::perceive {
namespace {

constexpr wl::Color kPlain = 1;
constexpr wl::Color kAromatic = 7;
constexpr wl::Color kDativeBack = 8;
constexpr wl::Color kGuest = 9;

wl::Color order_color(BondOrder order) {
  return order == BondOrder::unknown ? 6 : static_cast<wl::Color>(order);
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
    colors.charges = system_charges(topology, model.evidence == Evidence::stated);
    for (const int bond : localized_bonds(topology))
      colors.bonds[bond] = order_color(BondOrder::two);
    return colors;
  }
  const Molecule seen = model.bonds == Bonds::aromatic
                            ? model.toolkit->with_aromaticity(molecule, model.deadline)
                            : molecule;
  const std::vector<bool> in_ring = topology.ring_bonds();
  for (const Atom& atom : seen.atoms) colors.charges.push_back(atom.charge);
  for (std::size_t i = 0; i < seen.bonds.size(); ++i) {
    const Bond& bond = seen.bonds[i];
    colors.bonds[i] = bond.aromatic && in_ring[i] ? kAromatic : order_color(bond.order);
  }
  return colors;
}

}  // namespace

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
