#include "toolkit/rdkit/export.hpp"

#include <GraphMol/MolOps.h>

#include <algorithm>

namespace wlsym::toolkit {
namespace {

using perceive::StereoElement;

constexpr int kHidden = -3;

RDKit::Bond::BondType type_of(BondOrder order) {
  using Type = RDKit::Bond::BondType;
  return std::array{Type::ZERO,   Type::SINGLE,    Type::DOUBLE,
                    Type::TRIPLE, Type::QUADRUPLE, Type::DATIVE}[static_cast<int>(order)];
}

void set_handedness(const perceive::Ligands& ligands, RDKit::Atom& center) {
  if (std::ranges::count(ligands, kHidden) > 1 || center.getDegree() > 4) return;
  // RDKit goes by the order of the bonds, then the hydrogen, then the lone pair.
  perceive::Ligands order{};
  order.fill(perceive::kLonePair);
  std::size_t count = 0;
  for (const RDKit::Atom* other : center.getOwningMol().atomNeighbors(&center))
    order[count++] = static_cast<int>(other->getIdx());
  if (count < 4 && std::ranges::count(ligands, kHidden) == 1) order[count] = kHidden;
  if (const int sign = perceive::parity(ligands, order); sign != 0)
    center.setChiralTag(sign > 0 ? RDKit::Atom::CHI_TETRAHEDRAL_CCW
                                 : RDKit::Atom::CHI_TETRAHEDRAL_CW);
}

void set_sides(const perceive::Ligands& ligands, bool forward, RDKit::Bond& bond) {
  const int near = ligands[0] >= 0 ? 0 : 1;
  const int far = ligands[2] >= 0 ? 2 : 3;
  if (bond.getBondType() != RDKit::Bond::DOUBLE || ligands[near] < 0 || ligands[far] < 0) return;
  bond.setStereoAtoms(ligands[forward ? near : far], ligands[forward ? far : near]);
  bond.setStereo((near + far) % 2 == 0 ? RDKit::Bond::STEREOCIS : RDKit::Bond::STEREOTRANS);
}

bool is_corner(const StereoElement& element) { return element.shape <= perceive::Shape::face; }

}  // namespace

std::vector<int> places_in_export(const perceive::Structure& structure) {
  std::vector<int> place(structure.molecule.atoms.size(), kHidden);
  for (int atom = 0, next = 0; atom < std::ssize(place); ++atom) {
    if (structure.shows(atom)) place[atom] = next++;
  }
  return place;
}

void set_stereo(const StereoElement& element, const std::vector<int>& place, RDKit::RWMol& target) {
  perceive::Ligands ligands = element.ligands;
  for (int& atom : ligands) atom = atom < 0 ? atom : place[atom];
  const auto [a, b] = std::array{place[element.ends[0]], place[element.ends[1]]};
  if (is_corner(element)) return set_handedness(ligands, *target.getAtomWithIdx(a));
  if (element.shape != perceive::Shape::double_bond) return;
  if (RDKit::Bond* bond = target.getBondBetweenAtoms(a, b))
    set_sides(ligands, static_cast<int>(bond->getBeginAtomIdx()) == a, *bond);
}

bool holds_element(const StereoElement& element, const std::vector<int>& place,
                   const RDKit::RWMol& target) {
  const auto [a, b] = std::array{place[element.ends[0]], place[element.ends[1]]};
  if (is_corner(element))
    return target.getAtomWithIdx(a)->getChiralTag() != RDKit::Atom::CHI_UNSPECIFIED;
  const RDKit::Bond* bond =
      element.shape == perceive::Shape::double_bond ? target.getBondBetweenAtoms(a, b) : nullptr;
  return bond != nullptr && bond->getStereo() > RDKit::Bond::STEREOANY;
}

std::unique_ptr<RDKit::RWMol> export_molecule(const perceive::Structure& structure) {
  const Molecule& molecule = structure.molecule;
  const auto hidden = [&](int atom) { return !structure.shows(atom); };
  std::vector<int> hydrogens(molecule.atoms.size());
  for (const Bond& bond : molecule.bonds) {
    if (hidden(bond.from)) ++hydrogens[bond.to];
    if (hidden(bond.to)) ++hydrogens[bond.from];
  }
  auto target = std::make_unique<RDKit::RWMol>();
  const std::vector<int> place = places_in_export(structure);
  for (int index = 0; index < std::ssize(place); ++index) {
    if (hidden(index)) continue;
    const Atom& source = molecule.atoms[index];
    RDKit::Atom atom(source.element);
    atom.setFormalCharge(source.charge);
    atom.setIsotope(source.isotope);
    atom.setNoImplicit(true);
    atom.setNumExplicitHs(std::max(0, source.hydrogens + hydrogens[index]));
    if (source.element == 0 && source.label < 1000) atom.setAtomMapNum(source.label);
    target->addAtom(&atom, false, false);
  }
  for (const Bond& bond : molecule.bonds) {
    if (hidden(bond.from) || hidden(bond.to)) continue;
    target->addBond(place[bond.from], place[bond.to], type_of(bond.order));
  }
  target->updatePropertyCache(false);
  for (const StereoElement& element : structure.stereo) set_stereo(element, place, *target);
  return target;
}

void add_aromaticity(RDKit::RWMol& molecule) {
  RDKit::MolOps::cleanUp(molecule);
  molecule.updatePropertyCache(false);
  RDKit::MolOps::symmetrizeSSSR(molecule);
  RDKit::MolOps::assignRadicals(molecule);
  RDKit::MolOps::setAromaticity(molecule);
  RDKit::MolOps::setConjugation(molecule);
  RDKit::MolOps::setHybridization(molecule);
}

}  // namespace wlsym::toolkit
