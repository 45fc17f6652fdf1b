#pragma once

#include <string>
#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::rdkit {

/// With RDKit's aromatic bonds, and its charge-separated nitro groups and the like.
Molecule with_aromaticity(Molecule molecule);

/// Whether each atom matches the first atom of `smarts`. Throws InputError if that is no SMARTS.
std::vector<bool> match(const Molecule& molecule, const std::string& smarts);

}  // namespace wlsym::rdkit
