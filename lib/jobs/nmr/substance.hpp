#pragma once

#include <span>
#include <string>

#include "jobs/nmr/nucleus.hpp"
#include "perceive/perception.hpp"
#include "wlsym/nmr.hpp"

namespace wlsym::jobs {

/// The spectrum of one substance, but for its signals and notes. It has a range for each of the
/// nuclei, present or not.
Spectrum solve_substance(const Perception& perception, std::span<const Nucleus> nuclei,
                         std::optional<int> max_bonds, bool geminal_pairs);

}  // namespace wlsym::jobs
