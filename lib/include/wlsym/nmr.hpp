#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wlsym/classify.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

struct NmrOptions {
  static constexpr int kAllBonds = std::numeric_limits<int>::max();

  std::vector<std::string> nuclei{"1H", "13C", "19F", "31P"};
  Amides amides = Amides::slow;
  /// Nuclei further apart are uncoupled. Unset means 3 bonds, and the longer ones that docs/nmr.md
  /// lists.
  std::optional<int> max_bonds{};
  Deadline deadline{};
  double timeout = 0;  ///< seconds for each call, on a clock of its own; 0 for no limit
  Exchange exchange = Exchange::fast;
  Isomers isomers = Isomers::simplest;
  bool pairs = false;
  std::vector<BondSetting> bond_settings{};
  Rings rings = Rings::fast;
  bool couplings = false;
  bool correlations = false;
  std::optional<std::string> listing{};  ///< to check, as a journal prints it
};

struct Signal {
  std::string nucleus;
  std::vector<int> atoms;    ///< their number is the integral
  std::vector<int> parents;  ///< for hydrogens, the atom that bears each
  bool exchangeable = false;
  std::string letter{};        ///< from "a" for each nucleus, as in text and pictures
  std::string group{};         ///< such as "CH3" or "OH", of its atoms or their parents
  std::string multiplicity{};  ///< such as "tq", by the n + 1 rule
  bool second_order = false;   ///< one spin system has several magnetic sets of it
};

enum class Topicity { homotopic, enantiotopic, diastereotopic };

/// Two ligands of like constitution on one atom.
struct GeminalPair {
  int parent;
  std::array<int, 2> atoms;
  Topicity relation;
};

struct SpinSystem {
  std::string notation;  ///< such as A3B2 or AA'XX'; the letters say nothing about shifts
  std::vector<int> atoms;
  /// With NmrOptions::couplings, each magnetic set by its name in the notation, such as A'.
  std::vector<std::pair<std::string, std::vector<int>>> letters{};
};

/// One independent constant of a spin system.
struct Coupling {
  std::string name;  ///< such as 3J(AB')
  int bonds = 0;
  /// The pairs that have it, each with its lower atom first.
  std::vector<std::array<int, 2>> pairs{};
  // These are in the order of the name.
  std::array<int, 2> atoms{};  ///< the pair that it is named for
  std::array<std::string, 2> spins{};
  std::array<std::string, 2> nuclei{};
  std::array<std::string, 2> signals{};  ///< by their letters
};

/// The cross peaks, as pairs of letters with the proton's first.
struct Correlations {
  using Peaks = std::vector<std::array<std::string, 2>>;
  Peaks hsqc{};
  Peaks cosy{};
  Peaks hmbc{};
};

/// Whether a listing can be that of the molecule.
struct ListingCheck {
  bool consistent = false;
  std::vector<std::string> reasons{};  ///< what does not fit, or could not be read
  std::vector<std::string> assumes{};  ///< what must be so for it to fit, past the usual rules
};

using SignalCounts = std::vector<std::pair<std::string, int>>;  ///< for the nuclei that are present

/// The fewest and the most signals that any one stereoisomer has.
struct SignalRange {
  std::string nucleus;
  int least = 0;
  int most = 0;
};

/// The stereoisomer that stands for a component whose isomers differ in their counts.
struct TakenIsomer {
  std::string smiles;  ///< empty past limits::kDrawnAtoms
  bool chiral = false;
};

/// A place where the count depends on solvent or temperature, or on a ring that may not flip.
struct Note {
  std::string kind;  ///< such as "primary amide"
  std::vector<int> atoms;
  bool more_signals = true;  ///< which way the count may go
  std::string text;          ///< all this as a sentence, with atoms counted from 1
  std::string flag{};        ///< of the command, which gives the other count; may be empty
  SignalCounts counts{};     ///< what that gives; empty if it needs 3D coordinates
};

/// Atoms are numbered as in with_hydrogens() of the molecule.
struct Spectrum {
  SignalCounts signal_counts;
  std::vector<Signal> signals;
  std::vector<GeminalPair> geminal;
  Classes<int> atom_classes;   ///< of all atoms, active or not
  Classes<int> magnetic_sets;  ///< a partition of the nuclei that couple
  std::vector<SpinSystem> spin_systems;
  bool exact = false;
  std::vector<int> stereo_unspecified;
  std::vector<std::string> warnings;
  wl::Proof proof = wl::Proof::none;         ///< what keeps `atom_classes` apart
  std::vector<SignalRange> signal_ranges{};  ///< for each of `signal_counts`
  std::vector<TakenIsomer> isomers_taken{};
  std::vector<Note> notes{};
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
  std::vector<int> atom_labels{};   ///< for each atom, its index in `atom_classes`
  /// With NmrOptions::pairs, the class of each ordered pair of atoms, row by row. Pairs from two
  /// molecules of a sample go by the classes of their atoms.
  std::vector<wl::Color> pair_matrix{};
  SignalCounts likely_counts{};  ///< if the `remote_pairs` coincide
  /// Diastereotopic, but five or more bonds from what makes them so.
  std::vector<GeminalPair> remote_pairs{};
  std::vector<Coupling> couplings{};    ///< with NmrOptions::couplings
  Correlations correlations{};          ///< with NmrOptions::correlations
  std::optional<ListingCheck> check{};  ///< with NmrOptions::listing
};

/// The signals in an achiral solvent at room temperature. Each component of a salt or a mixture is
/// solved alone, and copies or mirror images of one share their signals.
Spectrum nmr(const Molecule& molecule, const NmrOptions& options = {});

}  // namespace wlsym
