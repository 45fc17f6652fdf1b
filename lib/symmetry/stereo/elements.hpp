#pragma once

#include <array>
#include <vector>

#include "molecule/topology.hpp"
#include "wlsym/classify.hpp"

namespace wlsym::chem {

inline constexpr int kLonePair = -1;
using Ligands = std::array<int, 4>;

/// A place where four ligands can lie in two ways. An odd permutation of them flips the sign.
struct StereoElement {
  enum Kind { tetrahedron, allene, double_bond, amide };

  Kind kind;
  std::array<int, 2> ends;  ///< a tetrahedron's center twice
  Ligands ligands;          ///< two on each end
  /// +1 if ligand 0 is cis to ligand 2, or if from ligand 0 the rest run counterclockwise; -1 if
  /// not, and 0 if the input does not say.
  int sign = 0;
  std::vector<int> chain{};  ///< the bonds from end to end

  /// Whether a mirror flips it.
  [[nodiscard]] bool chiral() const { return kind == tetrahedron || kind == allene; }
};

/// +1 if `to` is an even permutation of `from`, -1 if odd, and 0 if it is none.
int parity(Ligands from, const Ligands& to);

/// The neighbors of an atom with three or four, and a lone pair after three.
Ligands ligands_of(const Topology& topology, int atom);

/// Whether the atom holds four ligands, a lone pair included, in a tetrahedron that cannot invert.
bool is_tetrahedral(const Topology& topology, int atom);

/// The allenes and the double bonds that have a cis and a trans. One in a ring of under eight atoms
/// is listed in `small_ring` instead: it is cis, and every automorphism keeps it so.
struct DoubleBonds {
  std::vector<StereoElement> elements;
  std::vector<StereoElement> small_ring;
};
DoubleBonds find_double_bonds(const Topology& topology, const Deadline& deadline);

/// The amides and thioamides whose nitrogen bears two groups of one `constitution`.
std::vector<StereoElement> find_amides(const Topology& topology,
                                       const std::vector<int>& constitution);

}  // namespace wlsym::chem
