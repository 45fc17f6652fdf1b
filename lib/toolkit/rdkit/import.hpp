#pragma once

#include <GraphMol/RWMol.h>

#include <string_view>

#include "wlsym/molecule.hpp"

namespace wlsym::toolkit {

enum class Source { smiles, extended_smiles, molblock, object };

/// A molecule fresh from a parser, or a caller's object. Aromatic bonds come out as single.
/// `smiles` is the text that it was parsed from, if any, without its extension.
Molecule import_molecule(RDKit::RWMol& source, Source kind, std::string_view smiles = {});

/// Gives R groups, text labels and query atoms their Atom::label, and warns of the last two. An
/// alias that only names its atom is no label.
void read_labels(const RDKit::RWMol& source, Molecule& molecule);

}  // namespace wlsym::toolkit
