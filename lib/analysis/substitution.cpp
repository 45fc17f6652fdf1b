#include "analysis/substitution.hpp"

#include <algorithm>
#include <utility>

#include "molecule/elements.hpp"
#include "wlsym/error.hpp"

namespace wlsym::chem {

Products::Products(const Molecule& molecule, const SiteOptions& options, const Molecule& fragment,
                   const Toolkit& toolkit)
    : parent_(spell_out(molecule, {.toolkit = toolkit,
                                   .bonds = options.bonds,
                                   .stereo = options.stereo,
                                   .deadline = options.deadline.within(options.timeout)})),
      fragment_(spell_out(fragment, {toolkit})),
      on_(options.on) {
  const Topology topology(fragment_.molecule);
  while (topology.element(wildcard_) != 0 && wildcard_ + 1 < topology.size()) ++wildcard_;
  const auto links = topology.links(wildcard_);
  if (links.size() != 1 || topology.bond(links[0]).order != BondOrder::one) {
    throw InputError("the fragment must join by one single bond");
  }
  anchor_ = links[0].atom;

  const Topology whole(parent_.molecule);
  for (int atom = 0; atom < whole.size(); ++atom) {
    parent_.hidden[atom] = whole.is_ordinary_hydrogen(atom);
  }
  parent_.molecule.positions.clear();
  add_warnings(parent_.warnings, fragment_.warnings, "in the fragment, ");
}

/// Puts the anchor in the place of `position`, which keeps the parent's stereo as it is.
void Products::graft(Structure& product, int position, int neighbor) const {
  Molecule& molecule = product.molecule;
  const Topology topology(fragment_.molecule);
  std::vector<int> place(topology.size(), -1);
  for (int atom = 0; atom < topology.size(); ++atom) {
    // A replaced atom keeps its own hydrogens, as many as still fit.
    const bool spare =
        on_ == Positions::atoms && atom != anchor_ && topology.parent(atom) == anchor_;
    if (atom == wildcard_ || atom == anchor_ || spare) continue;
    place[atom] = static_cast<int>(molecule.atoms.size());
    molecule.atoms.push_back(fragment_.molecule.atoms[atom]);
    product.hidden.push_back(fragment_.hidden[atom]);
  }
  place[anchor_] = position;
  molecule.atoms[position] = fragment_.molecule.atoms[anchor_];
  product.hidden[position] = false;
  for (const Bond& bond : fragment_.molecule.bonds) {
    if (place[bond.from] < 0 || place[bond.to] < 0) continue;
    molecule.bonds.push_back({place[bond.from], place[bond.to], bond.order});
  }
  place[wildcard_] = neighbor;
  for (StereoElement element : fragment_.stereo) {
    if (on_ == Positions::atoms && std::ranges::count(element.ends, anchor_) > 0) continue;
    for (int& atom : element.ends) atom = place[atom];
    for (int& atom : element.ligands) atom = atom == kLonePair ? atom : place[atom];
    product.stereo.push_back(std::move(element));
  }
}

Structure Products::of(const Pattern& pattern) const {
  Structure result = parent_;
  const Topology before(parent_.molecule);
  for (const int position : pattern.positions) graft(result, position, before.parent(position));
  if (on_ == Positions::atoms) {
    const Topology after(result.molecule);
    for (const int position : pattern.positions) {
      Atom& atom = result.molecule.atoms[position];
      const int heavy = after.valence(position) - after.hydrogens(position);
      const int valence = std::max(heavy, usual_valence(atom.element, atom.charge, heavy));
      atom.hydrogens = valence - after.valence(position);  // may cancel hidden ones
    }
  }
  return result;
}

}  // namespace wlsym::chem
