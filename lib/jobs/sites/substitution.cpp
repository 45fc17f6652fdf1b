#include "jobs/sites/sites.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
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

Substituents::Fragment read_fragment(const std::string& smiles, Toolkit toolkit) {
  Substituents::Fragment fragment{
      spell_out(toolkit->parse_smiles(contains(smiles, "*") ? smiles : "*" + smiles), {toolkit})};
  const Topology topology(fragment.structure.molecule);
  while (topology.element(fragment.wildcard) != 0 && fragment.wildcard + 1 < topology.size())
    ++fragment.wildcard;
  const auto links = topology.links(fragment.wildcard);
  if (links.size() != 1 || topology.bond(links[0]).order != BondOrder::one)
    throw InputError("the fragment must join by one single bond");
  fragment.anchor = links[0].atom;
  return fragment;
}

}  // namespace

Substituents::Substituents(const SiteOptions& options, const std::string& fragment,
                           Toolkit toolkit) {
  if (options.k < 0) throw InputError("the number of positions cannot be negative");
  if (options.substituents.empty()) {
    kinds.resize(options.k);
    if (!fragment.empty()) distinct.push_back(read_fragment(fragment, toolkit));
  }
  std::vector<std::string> canonical;
  for (const std::string& smiles : options.substituents) {
    Fragment own = read_fragment(smiles, toolkit);
    std::string name = toolkit->write_smiles(own.structure, {}).text;
    kinds.push_back(static_cast<int>(std::ranges::find(canonical, name) - canonical.begin()));
    if (kinds.back() < std::ssize(canonical)) continue;
    canonical.push_back(std::move(name));
    distinct.push_back(std::move(own));
  }
  if (!distinct.empty() && options.on == Positions::matches)
    throw InputError("a match is no position for a substituent");
}

Products::Products(const Molecule& molecule, const SiteOptions& options, Substituents substituents,
                   Toolkit toolkit)
    : parent_(spell_out(molecule, {toolkit,
                                   {.bonds = options.bonds,
                                    .stereo = options.stereo,
                                    .deadline = options.deadline,
                                    .timeout = options.timeout}})),
      substituents_(std::move(substituents)),
      on_(options.on) {
  if (substituents_.distinct.empty()) throw InputError("there is no substituent");
  const Topology whole(parent_.molecule);
  for (int atom = 0; atom < whole.size(); ++atom) {
    parent_.hidden[atom] = whole.is_ordinary_hydrogen(atom);
  }
  parent_.molecule.positions.clear();
  parent_.molecule.colors.clear();
  for (const Substituents::Fragment& fragment : substituents_.distinct)
    add_warnings(parent_.warnings, fragment.structure.warnings, "in the fragment, ");
}

/// Puts the anchor in the place of `position`, which keeps the parent's stereo as it is.
void Products::graft(Structure& product, const Substituents::Fragment& fragment, int position,
                     int neighbor) const {
  const Structure& group = fragment.structure;
  Molecule& molecule = product.molecule;
  const Topology topology(group.molecule);
  std::vector<int> place(topology.size(), -1);
  for (int atom = 0; atom < topology.size(); ++atom) {
    // A replaced atom keeps its own hydrogens, as many as still fit.
    const bool spare = on_ == Positions::atoms && atom != fragment.anchor &&
                       topology.parent(atom) == fragment.anchor;
    if (atom == fragment.wildcard || atom == fragment.anchor || spare) continue;
    place[atom] = static_cast<int>(molecule.atoms.size());
    molecule.atoms.push_back(group.molecule.atoms[atom]);
    product.hidden.push_back(group.hidden[atom]);
  }
  place[fragment.anchor] = position;
  molecule.atoms[position] = group.molecule.atoms[fragment.anchor];
  product.hidden[position] = false;
  for (const Bond& bond : group.molecule.bonds) {
    if (place[bond.from] < 0 || place[bond.to] < 0) continue;
    molecule.bonds.push_back({place[bond.from], place[bond.to], bond.order});
  }
  place[fragment.wildcard] = neighbor;
  for (StereoElement element : group.stereo) {
    if (on_ == Positions::atoms && std::ranges::count(element.ends, fragment.anchor) > 0) continue;
    for (int& atom : element.ends) atom = place[atom];
    for (int& atom : element.ligands) atom = atom < 0 ? atom : place[atom];
    product.stereo.push_back(std::move(element));
  }
  for (int index = 0; index < std::ssize(group.molecule.stereo_groups); ++index) {
    if (std::ranges::count(group.molecule.or_groups, index) > 0)
      molecule.or_groups.push_back(static_cast<int>(molecule.stereo_groups.size()));
    std::vector<int>& atoms = molecule.stereo_groups.emplace_back();
    for (const int atom : group.molecule.stereo_groups[index]) {
      if (place[atom] >= 0) atoms.push_back(place[atom]);
    }
  }
}

Structure Products::of(const Pattern& pattern) const {
  Structure result = parent_;
  const Topology before(parent_.molecule);
  const std::vector<int>& kinds = substituents_.kinds;
  for (std::size_t i = 0; const int position : pattern.positions) {
    const int kind = i < kinds.size() ? kinds[i++] : 0;
    graft(result, substituents_.distinct[kind], position, before.parent(position));
  }
  if (on_ == Positions::atoms) refill_hydrogens(result, pattern.positions);
  return result;
}

}  // namespace wlsym::jobs
