#pragma once

#include <cstddef>

/// The bounds past which wlsym throws LimitError. Later releases may raise them.
namespace wlsym::limits {

inline constexpr int kAtoms = 250'000;
inline constexpr int kAtomCharge = 127;     ///< of either sign
inline constexpr int kAtomHydrogens = 127;  ///< implicit ones on one atom
inline constexpr int kIsotope = 65'535;     ///< in a file or a SMILES
inline constexpr int kVertices = 1'000'000;
inline constexpr int kPairVertices = 10'000;  ///< anything that needs an n × n matrix
inline constexpr int kProofVertices = 1'000;  ///< no error: past it, Proof::search must do
inline constexpr int kRoundsVertices = 400;   ///< the plain algorithm stores n³ numbers
inline constexpr int kPowersVertices = 1'000;
inline constexpr double kDeepTuples = 2e10;       ///< n^T, for depth T of 4 or more
inline constexpr int kAromaticRingBonds = 2'000;  ///< for Bonds::aromatic
inline constexpr int kStereoisomers = 1'024;
inline constexpr std::size_t kPaths = 10'000'000;  ///< angles, torsions, or images under generators
inline constexpr std::size_t kPermutations = 1'000'000;        ///< by default
inline constexpr std::size_t kPermutationImages = 50'000'000;  ///< permutations times atoms
inline constexpr std::size_t kPatterns = 10'000'000;
inline constexpr std::size_t kMatches = 1'000'000;       ///< of a SMARTS
inline constexpr std::size_t kOrbitPoints = 10'000'000;  ///< the images of a tuple times its length
inline constexpr std::size_t kListedIsomers = 1'000'000;             ///< by default
inline constexpr std::size_t kIsomerChoices = std::size_t{1} << 28;  ///< ways to fill in the stereo
inline constexpr std::size_t kMatchSteps = 20'000'000;       ///< atom pairs that an RMSD may weigh
inline constexpr std::size_t kOperationImages = 50'000'000;  ///< a point group's order times atoms
inline constexpr std::size_t kPlacements = 1'000'000;        ///< of a substructure, for one RMSD
inline constexpr std::size_t kMatrixConformers = 5'000;
inline constexpr std::size_t kRecordBytes = std::size_t{64} << 20;  ///< one line or one record
inline constexpr std::size_t kFileBytes = std::size_t{1}
                                          << 30;  ///< where the whole is read at once
inline constexpr int kArchiveNesting = 3;
inline constexpr int kNesting = 100'000;  ///< open branches in a SMILES
inline constexpr int kDrawnAtoms = 1'000;
inline constexpr int kDrawnPairAtoms = 200;
inline constexpr int kTiles = 200;
inline constexpr int kPageMolecules = 2'000;

}  // namespace wlsym::limits
