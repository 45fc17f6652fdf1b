#pragma once

#include <string>
#include <string_view>

#include "wlsym/molecule.hpp"

namespace wlsym::rdkit {

/// A SMILES, with CXSMILES extensions or none, and no name. Throws InputError and LimitError.
Molecule parse_smiles(std::string_view smiles);

/// Whether the syntax is right, whatever the chemistry.
bool is_smiles(std::string_view text);

/// A well-formed MOL block of about `atoms` atoms. Lines in errors count from its first.
Molecule parse_molblock(const std::string& block, std::size_t atoms);

/// The same for its atoms and positions alone, whatever its bonds are like.
Molecule parse_atoms(const std::string& block);

}  // namespace wlsym::rdkit
