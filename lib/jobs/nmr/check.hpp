#pragma once

#include "jobs/nmr/notes.hpp"

namespace wlsym::jobs {

/// Holds `options.listing` against the molecule's signals, and where it does not fit, against those
/// that its notes, its open stereo and its rotamers allow. `solve` gives the spectrum under any
/// options.
ListingCheck check_listing(const Molecule& molecule, NmrOptions options,
                           const std::vector<Doubtful>& doubtful,
                           const std::function<Spectrum(const NmrOptions&)>& solve);

}  // namespace wlsym::jobs
