#pragma once

#include "wlsym/symmetry.hpp"

namespace wlsym::chem {

/// Of the atoms that have positions. Throws InputError if two coincide.
PointGroup point_group(const Molecule& molecule, const SymmetryOptions& options,
                       const Deadline& deadline);

}  // namespace wlsym::chem
