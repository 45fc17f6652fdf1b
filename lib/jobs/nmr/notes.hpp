#pragma once

#include <vector>

#include "jobs/namespace.hpp"
#include "perceive/rules/motif.hpp"
#include "wlsym/nmr.hpp"

namespace wlsym::jobs {

/// One for each kind that the molecule has.
std::vector<Note> find_notes(const Scene& scene, const Deadline& deadline);

}  // namespace wlsym::jobs
