#pragma once

#include <vector>

#include "symmetry/findings.hpp"
#include "symmetry/form.hpp"
#include "symmetry/stereo/elements.hpp"

namespace wlsym::chem {

/// Finds the stereo elements, reads them, and joins those that change only together.
std::vector<StereoUnit> perceive_stereo(const Form& form, const std::vector<int>& constitution,
                                        const Model& model, Findings& findings);

}  // namespace wlsym::chem
