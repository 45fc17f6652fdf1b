#pragma once

#include <vector>

#include "perceive/rules/motif.hpp"
#include "wlsym/deadline.hpp"

namespace wlsym::perceive {

/// Two tetrahedral centers whose parities, over ligands_of(), the rings do not leave independent.
struct ParityConstraint {
  int a;
  int b;
  int product;   ///< of the two parities
  bool forced;   ///< nothing else can be built; otherwise stereo marks may say the opposite
  bool bridged;  ///< they are bridgeheads, so not even a nitrogen can invert
  int size;      ///< atoms in the three bridges
};

/// The constraints of all bridged, small fused and closed ring systems, strongest first.
std::vector<ParityConstraint> cage_constraints(const Scene& scene,
                                               const std::vector<bool>& tetrahedral,
                                               const Deadline& deadline);

}  // namespace wlsym::perceive
