#pragma once

#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/symmetry.hpp"

namespace wlsym::jobs {

SpatialSymmetry symmetry(const Molecule& molecule, const SymmetryOptions& options, Toolkit toolkit);

}  // namespace wlsym::jobs
