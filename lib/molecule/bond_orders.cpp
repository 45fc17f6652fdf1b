#include "molecule/bond_orders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "molecule/elements.hpp"
#include "molecule/matching.hpp"
#include "molecule/space.hpp"
#include "molecule/topology.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::chem {
namespace {

void raise(Bond& bond) { bond.order = static_cast<BondOrder>(static_cast<int>(bond.order) + 1); }

/// Raises as many of the `candidates` as it can, using up what each atom `lacks`.
void pair_up(Molecule& molecule, const std::vector<int>& candidates, std::vector<int>& lacks) {
  std::vector<int> first(lacks.size() + 1);
  std::partial_sum(lacks.begin(), lacks.end(), first.begin() + 1);
  const auto for_each_edge = [&](const auto& visit) {
    for (const int index : candidates) {
      Bond& bond = molecule.bonds[index];
      for (int a = first[bond.from]; a < first[bond.from + 1]; ++a) {
        for (int b = first[bond.to]; b < first[bond.to + 1]; ++b) visit(bond, a, b);
      }
    }
  };
  std::vector<std::pair<int, int>> edges;
  edges.reserve(candidates.size());
  for_each_edge([&](Bond&, int a, int b) { edges.emplace_back(a, b); });
  const std::vector<int> mate = maximum_matching(first.back(), edges);
  for_each_edge([&](Bond& bond, int a, int b) {
    if (mate[a] != b) return;
    raise(bond);
    --lacks[bond.from];
    --lacks[bond.to];
  });
}

/// An aromatic ring through a `*` may have its double bond there.
bool next_to_wildcard(const Molecule& molecule) {
  const Topology topology(molecule);
  const std::vector<bool> in_ring = topology.ring_bonds();
  for (std::size_t i = 0; i < in_ring.size(); ++i) {
    const Bond& bond = molecule.bonds[i];
    if (in_ring[i] && topology.element(bond.from) * topology.element(bond.to) == 0) return true;
  }
  return false;
}

}  // namespace

void settle_valences(Molecule& molecule) {
  const int n = static_cast<int>(molecule.atoms.size());
  std::vector<int> valence(n);
  std::vector<int> lacks(n);
  std::vector<int> aromatic;
  aromatic.reserve(molecule.bonds.size());
  for (int index = 0; const Bond& bond : molecule.bonds) {
    const int order = bond.order == BondOrder::dative ? 0 : static_cast<int>(bond.order);
    valence[bond.from] += order;
    valence[bond.to] += order;
    if (bond.aromatic) {
      aromatic.push_back(index);
      lacks[bond.from] = lacks[bond.to] = 1;
    }
    ++index;
  }
  std::vector<int> unusual;
  for (int i = 0; i < n; ++i) {
    const Atom& atom = molecule.atoms[i];
    const int bonds = valence[i] + atom.hydrogens;
    const int usual = usual_valence(atom.element, atom.charge, bonds);
    if (usual < 0) unusual.push_back(i);
    if (usual <= bonds) lacks[i] = 0;
  }
  if (!unusual.empty() && molecule.evidence == Evidence::stated) {
    molecule.warnings.push_back("unusual valence at " + name_atoms(unusual));
  }
  if (aromatic.empty()) return;

  pair_up(molecule, aromatic, lacks);
  const auto left = std::ranges::find(lacks, 1);
  if (left == lacks.end() || next_to_wildcard(molecule)) return;
  throw InputError(
      fmt::format("the aromatic ring at atom {} has no Kekulé form; it may lack a hydrogen, as in "
                  "[nH], or a charge",
                  left - lacks.begin() + 1));
}

void guess_bond_orders(Molecule& molecule) {
  const Topology topology(molecule);
  std::vector<int> lacks(topology.size());
  for (int i = 0; i < topology.size(); ++i) {
    Atom& atom = molecule.atoms[i];
    const int degree = topology.degree(i);
    if (degree == 0) continue;
    lacks[i] = std::clamp(usual_valence(atom.element, 0, 0) - degree, 0, 2);
    atom.charge = 0;
    if (degree == 4 && outer_electrons(atom.element) == 3) atom.charge = -1;
    if (degree == 4 && outer_electrons(atom.element) == 5) atom.charge = 1;
    if (degree >= 3 && degree <= 4 && outer_electrons(atom.element) == 6) atom.charge = degree - 2;
  }
  std::vector<int> by_length = wl::identity(molecule.bonds.size());
  if (!molecule.positions.empty()) {
    std::ranges::sort(by_length, {}, [&](int index) {
      const Bond& bond = molecule.bonds[index];
      return distance(molecule.positions[bond.from], molecule.positions[bond.to]);
    });
  }
  pair_up(molecule, by_length, lacks);

  // What still lacks a bond takes a neighbor's lone pair or expands its octet, or else is an ion.
  for (int i = 0; i < topology.size(); ++i) {
    if (lacks[i] == 0) continue;
    const bool carbon = topology.element(i) == kCarbon;
    const auto links = topology.links(i);
    const auto donor = std::ranges::find_if(links, [&](Link link) {
      const Atom& other = molecule.atoms[link.atom];
      if (other.element > 10) return !carbon && other.charge > 0;
      return other.element == kNitrogen && other.charge == 0 && topology.valence(link.atom) == 3;
    });
    if (donor == links.end()) {
      if (!carbon) molecule.atoms[i].charge = -1;
      continue;
    }
    raise(molecule.bonds[donor->bond]);
    molecule.atoms[donor->atom].charge += topology.element(donor->atom) == kNitrogen ? 1 : -1;
  }
}

}  // namespace wlsym::chem
