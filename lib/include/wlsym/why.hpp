#pragma once

#include <array>
#include <string>
#include <vector>

#include "wlsym/classify.hpp"
#include "wlsym/nmr.hpp"

namespace wlsym {

/// Why two atoms are equivalent, or why not.
struct Explanation {
  std::array<int, 2> atoms{};
  bool equivalent = false;
  /// If they are: the cycles of a short symmetry that swaps them, or that takes the first to the
  /// second if none swaps them. Hydrogens that only follow their parents are left out.
  std::vector<std::vector<int>> permutation{};
  /// "symmetry" or "copy" if they are equivalent. Otherwise the kind of the nearest difference:
  /// "atom", "neighbor", "ring", "connection", "mirror" or "stereo".
  std::string kind{};
  std::vector<int> witnesses{};  ///< the atoms where that difference lies
  std::string text{};            ///< in a chemist's words
};

/// Atoms are numbered as in with_hydrogens() of the molecule, and the text counts them from
/// `first_number`. Throws as classify() does, and InputError if there is no such atom.
Explanation why(const Molecule& molecule, int a, int b, const Options& options = {},
                int first_number = 1);

/// The same for the signals of nmr().
Explanation why_in_nmr(const Molecule& molecule, int a, int b, const NmrOptions& options = {},
                       int first_number = 1);

}  // namespace wlsym
