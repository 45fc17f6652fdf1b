#pragma once

// Optional, and not part of <wlsym/wlsym.hpp>. Link wlsym::rdkit, which brings the RDKit that wlsym
// was built with.
#include <GraphMol/ROMol.h>

#include "wlsym/molecule.hpp"

namespace wlsym {

/// With the same atom numbers, its stereo, labels and queries, and its first conformer if that is
/// 3D. It need not be sanitized. Throws InputError.
Molecule from_rdkit(const RDKit::ROMol& molecule);

}  // namespace wlsym
