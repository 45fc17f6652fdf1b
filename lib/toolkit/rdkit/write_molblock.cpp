#include <GraphMol/Depictor/RDDepictor.h>
#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>

#include <algorithm>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "picture/stereo/wedges.hpp"
#include "toolkit/rdkit/export.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "toolkit/rdkit/stack.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::toolkit {
namespace {

void find_rings_and_shapes(RDKit::RWMol& molecule) {
  RDKit::MolOps::symmetrizeSSSR(molecule);
  RDKit::MolOps::setConjugation(molecule);
  RDKit::MolOps::setHybridization(molecule);
}

void set_groups(const perceive::Structure& structure, RDKit::RWMol& target) {
  const Molecule& molecule = structure.molecule;
  const std::vector<int> place = places_in_export(structure);
  std::vector<RDKit::StereoGroup> groups;
  for (int group = 0; group < std::ssize(molecule.stereo_groups); ++group) {
    std::vector<RDKit::Atom*> atoms;
    for (const int atom : molecule.stereo_groups[group]) {
      if (place[atom] >= 0) atoms.push_back(target.getAtomWithIdx(place[atom]));
    }
    const auto type = std::ranges::count(molecule.or_groups, group) > 0
                          ? RDKit::StereoGroupType::STEREO_OR
                          : RDKit::StereoGroupType::STEREO_AND;
    [&](auto&... list) {  // later releases want a list of bonds too
      if constexpr (requires { RDKit::StereoGroup(type, list...); }) {
        groups.emplace_back(type, list...);
      } else {
        groups.emplace_back(type, list..., std::vector<RDKit::Bond*>());
      }
    }(atoms);
  }
  target.setStereoGroups(std::move(groups));
}

/// RDKit states a valence only where it is unusual for the neutral element. So a radical ion must
/// be marked, or it is read back with another hydrogen.
void mark_radical_ions(RDKit::RWMol& molecule) {
  for (RDKit::Atom* atom : molecule.atoms()) {
    const int charge = atom->getFormalCharge();
    if (charge == 0) continue;
    const int valence = static_cast<int>(atom->getTotalValence());
    const int spare = molecule::usual_valence(atom->getAtomicNum(), charge, valence) - valence;
    if (spare > 0 && !molecule::is_metal(atom->getAtomicNum())) atom->setNumRadicalElectrons(spare);
  }
}

std::string block_of(const perceive::Structure& structure, RDKit::RWMol& molecule, bool stereo) {
  molecule.setProp(RDKit::common_properties::_Name, printable(structure.molecule.name));
  set_groups(structure, molecule);
  mark_radical_ions(molecule);
  std::string block;
  with_stack_for(molecule.getNumAtoms(),
                 [&] { block = RDKit::MolToMolBlock(molecule, stereo, -1, false); });
  return block;
}

void place_atoms(perceive::Structure& structure, RDKit::RWMol& molecule) {
  // Otherwise the layout would perceive the stereo anew, and find none.
  molecule.setProp(RDKit::common_properties::_StereochemDone, 1);
  with_stack_for(molecule.getNumAtoms(), [&] {
    RDDepict::compute2DCoords(molecule, nullptr, true, true, 0, 0, 0, false, /*forceRDKit=*/true);
  });
  structure.molecule.positions.clear();
  for (const int index : places_in_export(structure)) {
    const RDGeom::Point3D point =
        index < 0 ? RDGeom::Point3D() : molecule.getConformer().getAtomPos(index);
    structure.molecule.positions.push_back({point.x, point.y, 0});
  }
  structure.molecule.called_3d = false;
  for (Bond& bond : structure.molecule.bonds) bond.mark = BondMark::none;
}

}  // namespace

std::string Rdkit::write_drawing(const perceive::Structure& structure) const {
  const auto molecule = export_molecule({structure.molecule, {}, structure.hidden});
  find_rings_and_shapes(*molecule);
  molecule->setProp(RDKit::common_properties::_StereochemDone, 1);
  // RDKit would cross every double bond that it was not told about.
  for (RDKit::Bond* bond : molecule->bonds()) {
    if (bond->getBondType() != RDKit::Bond::DOUBLE) continue;
    bond->getStereoAtoms() = {static_cast<int>(bond->getEndAtomIdx()),
                              static_cast<int>(bond->getBeginAtomIdx())};
    bond->setStereo(RDKit::Bond::STEREOE);
  }
  set_marks(structure, *molecule);
  return block_of(structure, *molecule, true);
}

Document Rdkit::write_molblock(perceive::Structure structure) const {
  const auto molecule = export_molecule(structure);
  const bool placed = molecule->getNumConformers() > 0;
  if (molecule->getNumAtoms() > limits::kDrawnAtoms) {
    const bool spatial = placed && molecule->getConformer().is3D();
    Document block{block_of(structure, *molecule, false), {}};
    if (!spatial)
      report(block,
             perceive::losses(structure, structure.stereo, "so large a MOL block", linked()));
    return block;
  }
  find_rings_and_shapes(*molecule);
  if (placed && molecule->getConformer().is3D()) {
    RDKit::MolOps::setDoubleBondNeighborDirections(*molecule);
    RDKit::MolOps::assignStereochemistry(*molecule, true, true);
    for (RDKit::Bond* bond : molecule->bonds()) bond->setBondDir(RDKit::Bond::NONE);
    return {block_of(structure, *molecule, true), {}};
  }
  const perceive::Essentials stereo = perceive::essentials(structure, structure.stereo, linked());
  if (!placed) {
    place_atoms(structure, *molecule);
    picture::spread_ligands(structure, stereo.needed);
  }
  const std::vector<perceive::StereoElement> lost = picture::add_wedges(structure, stereo.needed);
  picture::leave_open(structure, lost);
  picture::leave_open(structure, stereo.open);
  Document block{write_drawing(structure), {}};
  report(block, perceive::losses(structure, lost, "a MOL block", linked()));
  return block;
}

}  // namespace wlsym::toolkit
