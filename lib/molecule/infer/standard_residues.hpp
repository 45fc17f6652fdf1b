#pragma once

#include <utility>
#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::molecule {

/// What atom names such as "A/THR1/CA" say of amino acids, nucleotides, heme and water.
struct StandardResidues {
  /// Each atom's residue, from 0. It is -1 for a hydrogen or a metal, and in a residue that is not
  /// standard or whose names do not fit its atoms. Empty if the molecule has no names.
  std::vector<int> residue_of{};
  std::vector<bool> water{};  ///< by residue
  /// Within the residues, and from each to the next unless the chain has a gap. Sorted.
  std::vector<std::pair<int, int>> bonds{};
  /// Atoms too far apart for the bond that their names claim. Their residues are not standard.
  std::vector<int> torn{};
};

/// O(n log n).
StandardResidues standard_residues(const Molecule& molecule);

}  // namespace wlsym::molecule
