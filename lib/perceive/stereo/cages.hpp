#pragma once

#include <vector>

#include "perceive/rules/motif.hpp"
#include "wlsym/deadline.hpp"

namespace wlsym::perceive {

/// Two atoms whose signs, over ligands_of(), the rings tie together.
struct Tie {
  int a;
  int b;
  int product;   ///< of the two signs
  bool forced;   ///< nothing else can be built; otherwise stereo marks may say the opposite
  bool bridged;  ///< they are bridgeheads, so not even a nitrogen can invert
  int size;      ///< atoms in the three bridges
};

/// The ties of all bridged, small fused and closed ring systems, strongest first.
std::vector<Tie> find_ties(const Scene& scene, const std::vector<bool>& tetrahedral,
                           const Deadline& deadline);

}  // namespace wlsym::perceive
