#pragma once

#include <string_view>

namespace wlsym {

/// What a warning means for `exact`.
enum class Impact {
  none,
  inexact,
  hydrogens,  ///< inexact, unless the model ignores hydrogens: then it is not even given
};

struct WarningKind {
  std::string_view code;
  Impact impact = Impact::none;
};

/// Every kind of warning. A test holds the table in docs/warnings.md against this one.
namespace kind {

// What a file states, and wlsym cannot hold.
inline constexpr WarningKind kVariableBond{"variable_bond", Impact::inexact};
inline constexpr WarningKind kLinkNode{"link_node", Impact::inexact};
inline constexpr WarningKind kPolymer{"polymer", Impact::inexact};
inline constexpr WarningKind kTextLabel{"text_label", Impact::inexact};
inline constexpr WarningKind kCellIgnored{"cell_ignored", Impact::inexact};
inline constexpr WarningKind kQuery{"query"};
inline constexpr WarningKind kScaffoldOnly{"scaffold_only"};
inline constexpr WarningKind kUnusualValence{"unusual_valence"};
inline constexpr WarningKind kDonorHydrogen{"donor_hydrogen"};
inline constexpr WarningKind kEdgeCount{"edge_count"};
inline constexpr WarningKind kVerticesFromZero{"vertices_from_zero"};
inline constexpr WarningKind kFromCaller{"from_caller"};

// What a reader had to guess.
inline constexpr WarningKind kGuessedElement{"guessed_element", Impact::inexact};
inline constexpr WarningKind kGuessedBonds{"guessed_bonds", Impact::inexact};
inline constexpr WarningKind kGuessedUnit{"guessed_unit", Impact::inexact};
inline constexpr WarningKind kGuessedHydrogens{"guessed_hydrogens", Impact::hydrogens};
inline constexpr WarningKind kOpenTautomer{"open_tautomer", Impact::hydrogens};
inline constexpr WarningKind kCutBonds{"cut_bonds", Impact::hydrogens};
inline constexpr WarningKind kIncompleteCrystal{"incomplete_crystal", Impact::inexact};
inline constexpr WarningKind kDisorder{"disorder", Impact::inexact};
inline constexpr WarningKind kIonsUnbonded{"ions_unbonded"};

// The model and the proof.
inline constexpr WarningKind kModelChanged{"model_changed"};
inline constexpr WarningKind kNoHydrogens{"no_hydrogens", Impact::inexact};
inline constexpr WarningKind kStereoIgnored{"stereo_ignored"};
inline constexpr WarningKind kGuessedShape{"guessed_shape", Impact::inexact};
inline constexpr WarningKind kTooManyIsomers{"too_many_isomers", Impact::inexact};
inline constexpr WarningKind kRangeIncomplete{"range_incomplete"};
inline constexpr WarningKind kOpenStereo{"open_stereo"};
inline constexpr WarningKind kFalseSymmetry{"false_symmetry", Impact::inexact};
inline constexpr WarningKind kProofFailed{"proof_failed"};

// Single jobs, and their output.
inline constexpr WarningKind kDepthNotTried{"depth_not_tried"};
inline constexpr WarningKind kGuessedCharge{"guessed_charge"};
inline constexpr WarningKind kIncompleteGeometry{"incomplete_geometry"};
inline constexpr WarningKind kUnitAsGiven{"unit_as_given"};
inline constexpr WarningKind kWholeComplex{"whole_complex"};
inline constexpr WarningKind kOtherCopy{"other_copy"};
inline constexpr WarningKind kMirrored{"mirrored"};
inline constexpr WarningKind kAtomName{"atom_name"};
inline constexpr WarningKind kNotANumber{"not_a_number"};
inline constexpr WarningKind kListRenamed{"list_renamed"};
inline constexpr WarningKind kLostInOutput{"lost_in_output"};

}  // namespace kind
}  // namespace wlsym
