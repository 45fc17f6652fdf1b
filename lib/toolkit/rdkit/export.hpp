#pragma once

#include <GraphMol/RWMol.h>

#include <memory>

#include "symmetry/structure.hpp"

namespace wlsym::rdkit {

/// The atoms that are not hidden, in order, in Kekulé form with every hydrogen count fixed.
std::unique_ptr<RDKit::RWMol> export_molecule(const chem::Structure& structure);

/// Adds rings and aromaticity, without the checks that refuse unusual valences.
void add_aromaticity(RDKit::RWMol& molecule);

}  // namespace wlsym::rdkit
