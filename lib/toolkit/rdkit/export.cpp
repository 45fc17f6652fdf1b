#include "toolkit/rdkit/export.hpp"

#include <GraphMol/MolOps.h>

#include <algorithm>

#include "molecule/space.hpp"

namespace wlsym::rdkit {
namespace {

using chem::StereoElement;

RDKit::Bond::BondType type_of(BondOrder order) {
  using Type = RDKit::Bond::BondType;
  return std::array{Type::ZERO,   Type::SINGLE,    Type::DOUBLE,
                    Type::TRIPLE, Type::QUADRUPLE, Type::DATIVE}[static_cast<int>(order)];
}

/// `place` has each atom's index in `target`, or -1 if it is hidden.
void set_stereo(const StereoElement& element, const std::vector<int>& place, RDKit::RWMol& target) {
  chem::Ligands ligands = element.ligands;
  for (int& atom : ligands) atom = atom == chem::kLonePair ? -2 : place[atom];
  if (element.kind == StereoElement::tetrahedron) {
    // RDKit goes by the order of the bonds, then the hydrogen, then the lone pair.
    RDKit::Atom* center = target.getAtomWithIdx(place[element.ends[0]]);
    if (std::ranges::count(ligands, -1) > 1 || center->getDegree() > 4) return;
    chem::Ligands order{-2, -2, -2, -2};
    std::size_t count = 0;
    for (const RDKit::Atom* other : target.atomNeighbors(center)) {
      order[count++] = static_cast<int>(other->getIdx());
    }
    if (count < 4 && std::ranges::count(ligands, -1) == 1) order[count] = -1;
    const int sign = element.sign * chem::parity(ligands, order);
    if (sign == 0) return;
    center->setChiralTag(sign > 0 ? RDKit::Atom::CHI_TETRAHEDRAL_CCW
                                  : RDKit::Atom::CHI_TETRAHEDRAL_CW);
    return;
  }
  RDKit::Bond* bond = target.getBondBetweenAtoms(place[element.ends[0]], place[element.ends[1]]);
  const int near = ligands[0] >= 0 ? 0 : 1;
  const int far = ligands[2] >= 0 ? 2 : 3;
  if (element.kind != StereoElement::double_bond || bond == nullptr || ligands[near] < 0 ||
      ligands[far] < 0) {
    return;
  }
  const bool forward = static_cast<int>(bond->getBeginAtomIdx()) == place[element.ends[0]];
  bond->setStereoAtoms(ligands[forward ? near : far], ligands[forward ? far : near]);
  const bool cis = (element.sign > 0) == ((near + far) % 2 == 0);
  bond->setStereo(cis ? RDKit::Bond::STEREOCIS : RDKit::Bond::STEREOTRANS);
}

}  // namespace

std::unique_ptr<RDKit::RWMol> export_molecule(const chem::Structure& structure) {
  const Molecule& molecule = structure.molecule;
  const auto hidden = [&](int atom) { return !structure.hidden.empty() && structure.hidden[atom]; };
  std::vector<int> hydrogens(molecule.atoms.size());
  for (const Bond& bond : molecule.bonds) {
    if (hidden(bond.from)) ++hydrogens[bond.to];
    if (hidden(bond.to)) ++hydrogens[bond.from];
  }
  auto target = std::make_unique<RDKit::RWMol>();
  std::vector<int> place(molecule.atoms.size(), -1);
  std::vector<RDGeom::Point3D> points;
  for (int index = 0; index < std::ssize(place); ++index) {
    if (hidden(index)) continue;
    const Atom& source = molecule.atoms[index];
    RDKit::Atom atom(source.element);
    atom.setFormalCharge(source.charge);
    atom.setIsotope(source.isotope);
    atom.setNoImplicit(true);
    atom.setNumExplicitHs(std::max(0, source.hydrogens + hydrogens[index]));
    if (source.element == 0 && source.label < 1000) atom.setAtomMapNum(source.label);
    place[index] = static_cast<int>(target->addAtom(&atom, false, false));
    if (index < std::ssize(molecule.positions)) {
      const Point& point = molecule.positions[index];
      points.emplace_back(point[0], point[1], point[2]);
    }
  }
  for (const Bond& bond : molecule.bonds) {
    if (hidden(bond.from) || hidden(bond.to)) continue;
    target->addBond(place[bond.from], place[bond.to], type_of(bond.order));
  }
  if (points.size() == target->getNumAtoms()) {
    auto conformer = std::make_unique<RDKit::Conformer>();
    conformer->getPositions() = std::move(points);
    conformer->set3D(chem::is_3d(molecule));
    target->addConformer(conformer.release(), true);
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

}  // namespace wlsym::rdkit
