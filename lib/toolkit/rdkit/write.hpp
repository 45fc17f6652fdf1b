#pragma once

#include <string>

#include "symmetry/structure.hpp"

namespace wlsym::rdkit {

std::string write_smiles(const chem::Structure& structure);

/// With the molecule's coordinates, or else fresh 2D ones, or none past limits::kDrawnAtoms.
std::string write_molblock(const chem::Structure& structure);

}  // namespace wlsym::rdkit
