#include "jobs/sites/sites.hpp"

#include <algorithm>
#include <utility>

#include "molecule/elements.hpp"
#include "wlsym/error.hpp"

namespace wlsym::jobs {

namespace {

/// Gives replaced atoms the hydrogens that suit them. Those too many stay behind, hidden and
/// unbonded.
void refill_hydrogens(Structure& product, const std::vector<int>& positions) {
  Molecule& molecule = product.molecule;
  const Topology topology(molecule);
  std::vector<bool> gone(topology.size());
  for (const int position : positions) {
    Atom& atom = molecule.atoms[position];
    const int heavy = topology.valence(position) - topology.hydrogens(position);
    int more = std::max(heavy, usual_valence(atom.element, atom.charge, heavy)) -
               topology.valence(position);
    for (const Link link : topology.links(position)) {
      if (more >= 0 || !product.hidden[link.atom]) continue;
      gone[link.atom] = true;
      ++more;
    }
    atom.hydrogens = std::max(0, more);
  }
  std::erase_if(molecule.bonds, [&](const Bond& bond) { return gone[bond.from] || gone[bond.to]; });
  std::erase_if(product.stereo, [&](const StereoElement& element) {
    return std::ranges::any_of(element.ligands,
                               [&](int atom) { return atom >= 0 && gone[atom]; }) ||
           molecule.atoms[element.ends[0]].hydrogens + molecule.atoms[element.ends[1]].hydrogens >
               0;
  });
}

}  // namespace

Molecule parse_substituent(const std::string& smiles, Toolkit toolkit) {
  return toolkit->parse_smiles(smiles.find('*') == std::string::npos ? "*" + smiles : smiles);
}

Products::Products(const Molecule& molecule, const SiteOptions& options, const Molecule& fragment,
                   Toolkit toolkit)
    : parent_(spell_out(molecule, {toolkit,
                                   {.bonds = options.bonds,
                                    .stereo = options.stereo,
                                    .deadline = options.deadline,
                                    .timeout = options.timeout}})),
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
  parent_.molecule.colors.clear();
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
    for (int& atom : element.ligands) atom = atom < 0 ? atom : place[atom];
    product.stereo.push_back(std::move(element));
  }
  for (int group = 0; group < std::ssize(fragment_.molecule.stereo_groups); ++group) {
    if (std::ranges::count(fragment_.molecule.or_groups, group) > 0)
      molecule.or_groups.push_back(static_cast<int>(molecule.stereo_groups.size()));
    std::vector<int>& atoms = molecule.stereo_groups.emplace_back();
    for (const int atom : fragment_.molecule.stereo_groups[group]) {
      if (place[atom] >= 0) atoms.push_back(place[atom]);
    }
  }
}

Structure Products::of(const Pattern& pattern) const {
  Structure result = parent_;
  const Topology before(parent_.molecule);
  for (const int position : pattern.positions) graft(result, position, before.parent(position));
  if (on_ == Positions::atoms) refill_hydrogens(result, pattern.positions);
  return result;
}

}  // namespace wlsym::jobs
