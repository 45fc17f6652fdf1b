#pragma once

#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::molecule {

/// Some whole components of a molecule, as a molecule of their own.
struct Part {
  Molecule molecule;
  std::vector<int> atoms;  ///< each one's number in the whole, rising
};

/// A part for each label. Labels count from 0, and no bond may join two. The warnings stay with the
/// whole. O(n + m).
std::vector<Part> split(const Molecule& whole, const std::vector<int>& labels);

}  // namespace wlsym::molecule
