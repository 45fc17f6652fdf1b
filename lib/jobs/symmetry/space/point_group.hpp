#pragma once

#include "jobs/namespace.hpp"
#include "wlsym/symmetry.hpp"

namespace wlsym::jobs {

/// Of the atoms that have positions. Throws InputError if two coincide.
PointGroup point_group(const Molecule& molecule, const SymmetryOptions& options,
                       const Deadline& deadline);

}  // namespace wlsym::jobs
