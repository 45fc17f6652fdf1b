#pragma once

#include <vector>

#include "molecule/topology.hpp"

namespace wlsym::chem {

/// Tells which double bonds resonance moves: those that some other structure, with as many double
/// bonds and no new charges, draws as single.
class Resonance {
 public:
  explicit Resonance(const Topology& topology) : topology_(topology) {}

  bool moves(int bond, bool in_ring);

 private:
  enum class Role {
    none,
    paired,  ///< has one double bond
    onium,   ///< the same and positive, so it can take a lone pair back
    free,    ///< an anion, cation or radical that can form a double bond
    donor,   ///< a neutral lone pair, which can only take over an onium's charge
  };
  [[nodiscard]] Role role(int atom) const;

  const Topology& topology_;
  std::vector<int> local_;  // scratch: each atom's place in the system at hand
  bool charged_ = false;    // without a free or onium atom, only ring bonds can move
};

}  // namespace wlsym::chem
