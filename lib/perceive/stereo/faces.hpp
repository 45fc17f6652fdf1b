#pragma once

#include <vector>

#include "perceive/form.hpp"
#include "perceive/stereo/cages.hpp"
#include "perceive/stereo/elements.hpp"

namespace wlsym::perceive {

/// Constrains the atoms of π ligands that have their metal on one side: those of one ring, and the
/// ends of each of these stated double bonds.
std::vector<ParityConstraint> face_constraints(const Form& form,
                                               const std::vector<StereoElement>& double_bonds);

}  // namespace wlsym::perceive
