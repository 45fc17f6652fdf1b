#include "toolkit/rdkit/write.hpp"

#include <GraphMol/Depictor/RDDepictor.h>
#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/SmilesParse/SmilesWrite.h>
#include <fmt/core.h>

#include "base/text.hpp"
#include "toolkit/rdkit/export.hpp"
#include "toolkit/rdkit/stack.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::rdkit {
namespace {

/// Keeps only the stereo that makes a difference.
void clean_stereo(RDKit::RWMol& molecule) {
  RDKit::MolOps::setDoubleBondNeighborDirections(molecule);
  RDKit::MolOps::assignStereochemistry(molecule, true, true);
}

}  // namespace

std::string write_smiles(const chem::Structure& structure) {
  const auto molecule = export_molecule(structure);
  if (molecule->getNumAtoms() > limits::kDrawnAtoms) {
    throw LimitError(fmt::format("a SMILES is written for at most {} atoms", limits::kDrawnAtoms));
  }
  add_aromaticity(*molecule);
  clean_stereo(*molecule);
  for (RDKit::Atom* atom : molecule->atoms()) atom->setNumRadicalElectrons(0);
  return RDKit::MolToSmiles(*molecule);
}

std::string write_molblock(const chem::Structure& structure) {
  const auto molecule = export_molecule(structure);
  molecule->setProp(RDKit::common_properties::_Name, printable(structure.molecule.name));
  const bool small = molecule->getNumAtoms() <= limits::kDrawnAtoms;
  std::string block;
  with_stack_for(molecule->getNumAtoms(), [&] {
    if (small) {
      RDKit::MolOps::symmetrizeSSSR(*molecule);
      RDKit::MolOps::setConjugation(*molecule);
      RDKit::MolOps::setHybridization(*molecule);
      clean_stereo(*molecule);
      // Beside a slash, an open double bond would not be crossed, and would get the layout's
      // geometry.
      for (RDKit::Bond* bond : molecule->bonds()) bond->setBondDir(RDKit::Bond::NONE);
      if (molecule->getNumConformers() == 0) {
        RDDepict::compute2DCoords(*molecule, nullptr, true, true, 0, 0, 0, false,
                                  /*forceRDKit=*/true);
      }
    }
    block = RDKit::MolToMolBlock(*molecule, small, -1, false);
  });
  return block;
}

}  // namespace wlsym::rdkit
