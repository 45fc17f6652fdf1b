#pragma once

#include "jobs/nmr/nmr.hpp"
#include "jobs/nmr/substance.hpp"

namespace wlsym::jobs {

/// As solve_substance(), for several components. `whole` needs no group, and `model` is for each.
Spectrum solve_sample(const Perception& whole, const Model& model, std::span<const Nucleus> nuclei,
                      const NmrOptions& options, NmrExtras& extras);

void add_chosen_stereo(const Perception& perception, NmrExtras& extras);

}  // namespace wlsym::jobs
