#pragma once

#include <span>
#include <string>

#include "analysis/nucleus.hpp"
#include "symmetry/perceive.hpp"
#include "wlsym/nmr.hpp"

namespace wlsym::chem {

/// The spectrum of one substance, but for its signals and notes. It has a range for each of the
/// nuclei, present or not.
Spectrum solve_substance(const Symmetry& symmetry, std::span<const Nucleus> nuclei,
                         std::optional<int> max_bonds);

}  // namespace wlsym::chem
