#pragma once

#include <string>
#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::rdkit {

/// The XML of each structure in a ChemDraw document, wherever it is grouped. Throws InputError.
std::vector<std::string> cut_cdxml(const std::string& document);

/// One of those, with its abbreviations expanded. Throws InputError.
Molecule parse_cdxml(const std::string& fragment);

}  // namespace wlsym::rdkit
