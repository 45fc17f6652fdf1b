#pragma once

#include "wlsym/classify.hpp"
#include "wlsym/isomorphism.hpp"

namespace wlsym {

/// Whether two molecules have one constitution, and their relation. Reads `bonds`, `hydrogens`,
/// `depth`, `deadline` and `timeout` of the options. Vertices in the result are atoms. A hydrogen
/// that only `a` draws maps to -1, and unless all are listed, ordinary hydrogens are in cell -1.
wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options = {});

}  // namespace wlsym
