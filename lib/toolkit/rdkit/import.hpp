#pragma once

#include <GraphMol/RWMol.h>

#include "wlsym/molecule.hpp"

namespace wlsym::toolkit {

enum class Source { smiles, extended_smiles, molblock, drawing, object };

/// A molecule fresh from a parser, or a caller's object. Aromatic bonds come out as single.
Molecule import_molecule(RDKit::RWMol& source, Source kind);

}  // namespace wlsym::toolkit
