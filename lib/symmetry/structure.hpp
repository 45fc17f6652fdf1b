#pragma once

#include <vector>

#include "base/warnings.hpp"
#include "symmetry/model.hpp"
#include "symmetry/stereo/elements.hpp"

namespace wlsym::chem {

/// A molecule ready to be written or drawn, with its stereo spelled out.
struct Structure {
  Molecule molecule;
  std::vector<StereoElement> stereo{};
  std::vector<bool> hidden{};  ///< empty, or for each atom whether it is a hydrogen left implicit
  Warnings warnings{};
};

/// With all hydrogens as atoms, the added ones hidden, and the stereo that the input states. Unless
/// `model` ignores stereo, also the signs that classify() chooses at centers such as CH2.
Structure spell_out(const Molecule& molecule, Model model);

}  // namespace wlsym::chem
