#include <GraphMol/MolOps.h>
#include <GraphMol/SmilesParse/SmilesWrite.h>

#include <algorithm>
#include <functional>

#include "perceive/listed.hpp"
#include "perceive/slashes.hpp"
#include "toolkit/rdkit/export.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "toolkit/rdkit/smiles_text.hpp"
#include "wl/labels.hpp"
#include "wl/union_find.hpp"

namespace wlsym::toolkit {
namespace {

using perceive::Shape;
using perceive::StereoElement;

/// As at CH2.
bool has_two_hydrogens(const perceive::Structure& structure, const StereoElement& element) {
  std::array<int, 2> hidden{};
  for (int place = 0; place < 4 && perceive::is_binary(element.shape); ++place) {
    const int ligand = element.ligands[place];
    if (ligand >= 0 && !structure.shows(ligand))
      ++hidden[element.end_of(place) == element.ends[0] ? 0 : 1];
  }
  return std::ranges::max(hidden) >= 2;
}

/// Those of the `elements` that matter, and that RDKit cannot hold or has taken for no stereo.
std::vector<StereoElement> missing(const perceive::Structure& structure,
                                   const std::vector<StereoElement>& elements,
                                   const std::vector<int>& place, const RDKit::RWMol& molecule,
                                   const Deadline& deadline) {
  std::vector<StereoElement> dropped;
  std::ranges::copy_if(elements, std::back_inserter(dropped), [&](const StereoElement& element) {
    return !holds_element(element, place, molecule) && !has_two_hydrogens(structure, element);
  });
  return dropped.empty() ? dropped
                         : perceive::essentials(structure, dropped, linked(), deadline).needed;
}

/// The structure's atom for each that RDKit has just written.
std::vector<int> written_atoms(const RDKit::RWMol& molecule, const std::vector<int>& place) {
  std::vector<int> shown;
  for (int atom = 0; atom < std::ssize(place); ++atom) {
    if (place[atom] >= 0) shown.push_back(atom);
  }
  std::vector<int> atoms;
  for (const unsigned index :
       molecule.getProp<std::vector<unsigned>>(RDKit::common_properties::_smilesAtomOutputOrder))
    atoms.push_back(shown[index]);
  return atoms;
}

/// RDKit 2022 gives a wrong slash where a conjugated ring closes, so those of a molecule with a
/// double bond's stereo in a ring are set anew.
void mend_ring_slashes(const perceive::Structure& structure, const std::vector<int>& place,
                       const RDKit::RWMol& molecule, const std::vector<int>& atoms,
                       std::string& smiles, std::vector<StereoElement>& lost) {
  std::vector<StereoElement> held;
  bool in_ring = false;
  for (const StereoElement& element : structure.stereo) {
    if (element.shape != Shape::double_bond || !holds_element(element, place, molecule)) continue;
    held.push_back(element);
    const RDKit::Bond* bond =
        molecule.getBondBetweenAtoms(place[element.ends[0]], place[element.ends[1]]);
    in_ring |= molecule.getRingInfo()->numBondRings(bond->getIdx()) > 0;
  }
  if (!in_ring) return;
  smiles = perceive::without_slashes(std::move(smiles));
  if (std::optional<std::string> marked = perceive::with_slashes(smiles, atoms, held)) {
    smiles = std::move(*marked);
  } else {
    lost.insert(lost.end(), held.begin(), held.end());
  }
}

/// Visits the structure with all but one component hidden, for each in turn.
void for_each_component(const perceive::Structure& structure,
                        const std::function<void(const perceive::Structure&)>& visit) {
  const std::size_t size = structure.molecule.atoms.size();
  wl::UnionFind sets(size);
  for (const Bond& bond : structure.molecule.bonds) sets.unite(bond.from, bond.to);
  const auto components = wl::grouped(wl::identity(size), std::move(sets).label());
  if (components.size() == 1) return visit(structure);
  perceive::Structure part{structure.molecule};
  for (const std::vector<int>& atoms : components) {
    part.hidden.assign(size, true);
    for (const int atom : atoms) part.hidden[atom] = !structure.shows(atom);
    part.stereo.clear();
    std::ranges::copy_if(structure.stereo, std::back_inserter(part.stereo),
                         [&](const StereoElement& element) {
                           return std::ranges::binary_search(atoms, element.ends[0]);
                         });
    visit(part);
  }
}

/// The stereo that RDKit has not written.
struct Leftovers {
  std::vector<StereoElement> tagged;
  std::vector<StereoElement> axes;
  std::vector<StereoElement> lost;
};

perceive::Smiles write_component(const perceive::Structure& structure,
                                 const perceive::Structure& part, Leftovers& left,
                                 const Deadline& deadline) {
  const auto molecule = export_molecule(part);
  if (molecule->getNumAtoms() == 0) return {};
  add_aromaticity(*molecule);
  RDKit::MolOps::setDoubleBondNeighborDirections(*molecule);
  RDKit::MolOps::assignStereochemistry(*molecule, true, true);
  for (RDKit::Atom* atom : molecule->atoms()) atom->setNumRadicalElectrons(0);

  auto& [tagged, axes, lost] = left;
  const std::vector<int> place = places_in_export(part);
  bool restored = false;
  for (const StereoElement& element : missing(structure, part.stereo, place, *molecule, deadline)) {
    set_stereo(element, place, *molecule);
    if (holds_element(element, place, *molecule)) {
      restored |= element.shape == Shape::double_bond;
    } else if (element.shape < Shape::allene ||
               std::ranges::count(element.ligands, perceive::kWholeFace) > 0) {
      lost.push_back(element);
    } else {
      (element.shape == Shape::axis ? axes : tagged).push_back(element);
    }
  }
  if (restored) {
    for (RDKit::Bond* bond : molecule->bonds()) bond->setBondDir(RDKit::Bond::NONE);
    RDKit::MolOps::setDoubleBondNeighborDirections(*molecule);
  }
  std::string smiles = RDKit::MolToSmiles(*molecule);
  std::vector<int> atoms = written_atoms(*molecule, place);
  smiles = with_needed_brackets(smiles, atoms, structure);
  mend_ring_slashes(part, place, *molecule, atoms, smiles, lost);
  return {{std::move(smiles), {}}, std::move(atoms)};
}

}  // namespace

perceive::Smiles Rdkit::write_smiles(const perceive::Structure& structure,
                                     const Deadline& deadline) const {
  perceive::require_fits_smiles(structure.molecule.atoms.size() -
                                std::ranges::count(structure.hidden, true));
  // One component at a time: of several, a newer RDKit forgets the stereo that is set here.
  Leftovers left;
  std::vector<perceive::Smiles> components;
  for_each_component(structure, [&](const perceive::Structure& part) {
    components.push_back(write_component(structure, part, left, deadline));
  });
  std::ranges::stable_sort(components, {}, &perceive::Smiles::text);
  std::string smiles;
  std::vector<int> atoms;
  for (const perceive::Smiles& each : components) {
    smiles.append(smiles.empty() ? "" : ".").append(each.text);
    atoms.insert(atoms.end(), each.atoms.begin(), each.atoms.end());
  }
  auto& [tagged, axes, lost] = left;
  if (!tagged.empty() || !axes.empty() || !structure.molecule.stereo_groups.empty()) {
    smiles = with_shapes(smiles, atoms, structure, tagged);
    const Extension extension = write_extension(smiles, atoms, structure, axes);
    smiles += extension.text;
    lost.insert(lost.end(), extension.lost.begin(), extension.lost.end());
  }
  perceive::Smiles written{{std::move(smiles), {}}, std::move(atoms)};
  report(written, perceive::losses(structure, lost, "a SMILES", linked(), deadline));
  return written;
}

}  // namespace wlsym::toolkit
