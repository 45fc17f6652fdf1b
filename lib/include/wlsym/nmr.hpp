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
  /// Nuclei further apart are uncoupled. Unset means 3 bonds, or 5 through one conjugated system.
  std::optional<int> max_bonds{};
  Deadline deadline{};
  double timeout = 0;  ///< seconds for each call, on a clock of its own; 0 for no limit
  Exchange exchange = Exchange::fast;
  Isomers isomers = Isomers::simplest;
  bool pairs = false;
};

struct Signal {
  std::string nucleus;
  std::vector<int> atoms;    ///< their number is the integral
  std::vector<int> parents;  ///< for hydrogens, the atom that bears each
  bool exchangeable = false;
  std::string letter{};  ///< from "a" for each nucleus, as in text and pictures
  std::string group{};   ///< such as "CH3" or "OH", of its atoms or their parents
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
};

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
};

/// Atoms are numbered as in with_hydrogens() of the molecule.
struct Spectrum {
  std::vector<std::pair<std::string, int>> signal_counts;  ///< for the nuclei that are present
  std::vector<Signal> signals;
  std::vector<GeminalPair> geminal;
  Classes<int> atom_classes;   ///< of all atoms, active or not
  Classes<int> magnetic_sets;  ///< a partition of the ¹H, ¹⁹F and ³¹P nuclei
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
};

/// The signals in an achiral solvent at room temperature. Each component of a salt or a mixture is
/// solved alone, and copies or mirror images of one share their signals.
Spectrum nmr(const Molecule& molecule, const NmrOptions& options = {});

}  // namespace wlsym
