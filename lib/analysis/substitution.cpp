#include <algorithm>
#include <utility>

#include "molecule/elements.hpp"
#include "symmetry/structure.hpp"
#include "toolkit/rdkit/parse.hpp"
#include "toolkit/rdkit/write.hpp"
#include "wlsym/error.hpp"
#include "wlsym/sites.hpp"

namespace wlsym {

struct Substitution::Parts {
  chem::Structure parent;
  chem::Structure fragment;
  Positions on = Positions::hydrogens;
  int wildcard = 0;
  int anchor = 0;

  /// Puts the anchor in the place of `position`, which keeps the parent's stereo as it is.
  void graft(chem::Structure& product, int position, int neighbor) const {
    Molecule& molecule = product.molecule;
    const chem::Topology topology(fragment.molecule);
    std::vector<int> place(topology.size(), -1);
    for (int atom = 0; atom < topology.size(); ++atom) {
      // A replaced atom keeps its own hydrogens, as many as still fit.
      const bool spare =
          on == Positions::atoms && atom != anchor && topology.parent(atom) == anchor;
      if (atom == wildcard || atom == anchor || spare) continue;
      place[atom] = static_cast<int>(molecule.atoms.size());
      molecule.atoms.push_back(fragment.molecule.atoms[atom]);
      product.hidden.push_back(fragment.hidden[atom]);
    }
    place[anchor] = position;
    molecule.atoms[position] = fragment.molecule.atoms[anchor];
    product.hidden[position] = false;
    for (const Bond& bond : fragment.molecule.bonds) {
      if (place[bond.from] < 0 || place[bond.to] < 0) continue;
      molecule.bonds.push_back({place[bond.from], place[bond.to], bond.order});
    }
    place[wildcard] = neighbor;
    for (chem::StereoElement element : fragment.stereo) {
      if (on == Positions::atoms && std::ranges::count(element.ends, anchor) > 0) continue;
      for (int& atom : element.ends) atom = place[atom];
      for (int& atom : element.ligands) atom = atom == chem::kLonePair ? atom : place[atom];
      product.stereo.push_back(std::move(element));
    }
  }

  [[nodiscard]] chem::Structure product(const Pattern& pattern) const {
    chem::Structure result = parent;
    const chem::Topology before(parent.molecule);
    for (const int position : pattern.positions) graft(result, position, before.parent(position));
    if (on == Positions::atoms) {
      const chem::Topology after(result.molecule);
      for (const int position : pattern.positions) {
        Atom& atom = result.molecule.atoms[position];
        const int heavy = after.valence(position) - after.hydrogens(position);
        const int valence = std::max(heavy, chem::usual_valence(atom.element, atom.charge, heavy));
        atom.hydrogens = valence - after.valence(position);  // may cancel hidden ones
      }
    }
    return result;
  }
};

Substitution::Substitution(const Molecule& molecule, const SiteOptions& options,
                           const std::string& fragment) {
  Parts parts{
      chem::spell_out(
          molecule,
          {.bonds = options.bonds, .stereo = options.stereo, .deadline = options.deadline}),
      chem::spell_out(
          rdkit::parse_smiles(fragment.find('*') == std::string::npos ? "*" + fragment : fragment),
          {}),
      options.on};
  const chem::Topology topology(parts.fragment.molecule);
  while (topology.element(parts.wildcard) != 0 && parts.wildcard + 1 < topology.size()) {
    ++parts.wildcard;
  }
  const auto links = topology.links(parts.wildcard);
  if (links.size() != 1 || topology.bond(links[0]).order != BondOrder::one) {
    throw InputError("the fragment must join by one single bond");
  }
  parts.anchor = links[0].atom;

  const chem::Topology whole(parts.parent.molecule);
  for (int atom = 0; atom < whole.size(); ++atom) {
    parts.parent.hidden[atom] = whole.is_ordinary_hydrogen(atom);
  }
  parts.parent.molecule.positions.clear();
  parts_ = std::make_shared<const Parts>(std::move(parts));
}

std::string Substitution::smiles(const Pattern& pattern) const {
  return rdkit::write_smiles(parts_->product(pattern));
}

std::string Substitution::molblock(const Pattern& pattern) const {
  return rdkit::write_molblock(parts_->product(pattern));
}

}  // namespace wlsym
