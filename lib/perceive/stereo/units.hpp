#pragma once

#include <vector>

#include "perceive/findings.hpp"
#include "perceive/form.hpp"
#include "perceive/stereo/elements.hpp"

namespace wlsym::perceive {

/// Finds the stereo elements, reads them, and joins those that change only together.
std::vector<StereoUnit> perceive_stereo(const Form& form, const std::vector<int>& constitution,
                                        const Model& model, Findings& findings);

}  // namespace wlsym::perceive
