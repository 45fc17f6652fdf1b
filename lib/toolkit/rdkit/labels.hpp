#pragma once

#include <GraphMol/RWMol.h>

#include "wlsym/molecule.hpp"

namespace wlsym::toolkit {

/// Gives R groups, text labels and query atoms their Atom::label, and warns of the last two. An
/// alias that only names its atom is no label.
void read_labels(const RDKit::RWMol& source, Molecule& molecule);

}  // namespace wlsym::toolkit
