#pragma once

#include <vector>

#include "molecule/topology.hpp"

/// How many hydrogens each atom lacks, if it is neutral unless it has a stated charge.
namespace wlsym::molecule {

struct Missing {
  std::vector<int> counts;
  std::vector<int> movable;  ///< atoms whose hydrogen could as well sit elsewhere
};

/// From lengths and angles. A flat or straight carbon lacks none, even if it is a radical or an
/// ion. The `aromatic` carbons are flat whatever their shape.
Missing missing_by_shape(const Topology& topology, const std::vector<int>& aromatic);

/// From the bond orders. Aromatic bonds are single, with their flag set.
Missing missing_by_valence(const Topology& topology);

}  // namespace wlsym::molecule
