#pragma once

#include <GraphMol/RWMol.h>

#include "wlsym/molecule.hpp"

namespace wlsym::rdkit {

enum class Source { smiles, extended_smiles, molblock };

/// An unsanitized molecule, fresh from a parser. Aromatic bonds come out as single.
Molecule import_molecule(RDKit::RWMol& source, Source kind);

}  // namespace wlsym::rdkit
