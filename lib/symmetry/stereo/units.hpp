#pragma once

#include <string>
#include <vector>

#include "symmetry/model.hpp"
#include "symmetry/stereo/elements.hpp"

namespace wlsym::chem {

/// Elements that invert only together. Their signs are right, or if not `known` all flipped.
struct StereoUnit {
  std::vector<StereoElement> elements;
  bool known = false;
  bool relative = false;  ///< drawn, but in a stereo group
};

struct Stereochemistry {
  std::vector<StereoUnit> units;
  bool complete = true;  ///< false if the input has stereo that is not modeled
};

/// The stereo of a molecule with all its hydrogens as atoms.
Stereochemistry perceive_stereo(const Topology& topology, const std::vector<int>& constitution,
                                const Model& model, std::vector<std::string>& warnings);

}  // namespace wlsym::chem
