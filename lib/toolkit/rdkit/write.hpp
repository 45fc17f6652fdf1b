#pragma once

#include "perceive/structure.hpp"
#include "wlsym/document.hpp"

/// Each has a warning for any stereo that it cannot hold.
namespace wlsym::rdkit {

/// A CXSMILES if it has axes or stereo groups.
Document write_smiles(const perceive::Structure& structure);

/// With the molecule's coordinates, or else fresh 2D ones, or none past limits::kDrawnAtoms.
Document write_molblock(perceive::Structure structure);

/// With the positions and the bond marks of a finished drawing, and nothing else for stereo.
std::string write_drawing(const perceive::Structure& structure);

}  // namespace wlsym::rdkit
