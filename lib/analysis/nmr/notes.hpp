#pragma once

#include <vector>

#include "symmetry/rules/motif.hpp"
#include "wlsym/nmr.hpp"

namespace wlsym::chem {

/// One for each kind that the molecule has.
std::vector<Note> find_notes(const Scene& scene, const Deadline& deadline);

}  // namespace wlsym::chem
