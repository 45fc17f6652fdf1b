#pragma once

#include <optional>

#include "molecule/topology.hpp"

namespace wlsym::molecule {

/// A resonance structure with as few charges and as many bonds as any, and with its anions off
/// carbon where they can be, if the given one is not such. Whatever is read from double bonds is
/// then the same for every way of drawing the molecule.
std::optional<Molecule> best_structure(const Topology& topology);

}  // namespace wlsym::molecule
