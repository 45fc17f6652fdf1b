#include "perceive/atom_graph.hpp"

#include <algorithm>
#include <utility>

#include "molecule/colors.hpp"
#include "molecule/resonance/resonance.hpp"
#include "perceive/atom_color.hpp"
#include "wl/labels.hpp"

namespace wlsym::perceive {
namespace {

constexpr wl::Color kPlain = 1;
constexpr wl::Color kAromatic = 7;
constexpr wl::Color kDativeBack = 8;
constexpr wl::Color kGuest = 9;  // from a hub, and between the partners of a reaction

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

AtomMap map_of(const Topology& topology, bool fold) {
  AtomMap map{wl::identity(topology.size()), {}};
  map.atom = map.vertex;
  if (!fold || !topology.has_ordinary_hydrogens()) return map;
  std::erase_if(map.atom, [&](int atom) { return topology.is_ordinary_hydrogen(atom); });
  for (int vertex = 0; const int atom : map.atom) map.vertex[atom] = vertex++;
  for (int atom = 0; atom < topology.size(); ++atom)
    map.vertex[atom] = map.vertex[topology.parent(atom)];
  return map;
}

}  // namespace

AtomGraph color(const Topology& topology, std::span<const Hub> hubs, const Model& model) {
  const Paint colors = paint(topology, model);
  AtomMap map = map_of(topology, model.vertices == Vertices::heavy && !model.needs_hydrogens());
  const std::span<const Atom> atoms = topology.molecule().atoms;
  const std::span<const int> charges = colors.charges;
  const bool bare = model.bonds == Bonds::none;
  Palette palette;
  std::vector<wl::VertexColor> vertex_colors(map.atom.size());
  for (wl::VertexColor* next = vertex_colors.data(); const int index : map.atom) {
    AtomColor own;
    own[Trait::element] = atoms[index].element;
    own[Trait::label] = atoms[index].label;
    if (const std::int64_t given = color_of(topology.molecule(), index); given != 0) [[unlikely]] {
      own[Trait::color_low] = static_cast<int>(given);
      own[Trait::color_high] = static_cast<int>(given >> 32);
    }
    if (!bare) {
      own[Trait::isotope] = atoms[index].isotope;
      own[Trait::hydrogens] = topology.hydrogens(index);
      own[Trait::charge] = charges.empty() ? 0 : charges[index];
    }
    *next++ = palette(own);
  }
  std::vector<wl::Edge> edges(colors.bonds.size());
  std::size_t count = 0;
  for (const wl::Color* forth = colors.bonds.data(); const Bond& bond : topology.molecule().bonds) {
    const wl::Color back = *forth == order_color(BondOrder::dative) ? kDativeBack : *forth;
    edges[count] = {map.vertex[bond.from], map.vertex[bond.to], *forth++, back};
    count += edges[count].from != edges[count].to ? 1 : 0;  // or else it is to a folded hydrogen
  }
  edges.resize(count);
  if (model.mapping != nullptr) {
    for (const auto [before, after] : model.mapping->partners)
      edges.push_back({map.vertex[before], map.vertex[after], kGuest, kGuest});
  }
  for (const Hub& hub : hubs) {
    const int vertex = static_cast<int>(vertex_colors.size());
    AtomColor own;
    own[Trait::hub] = 1 + hub.kind;
    vertex_colors.push_back(palette(own));
    for (const int atom : hub.members) edges.push_back({vertex, atom, kPlain, kPlain});
    for (const int atom : hub.guests) edges.push_back({vertex, atom, kGuest, kGuest});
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
