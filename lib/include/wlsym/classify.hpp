#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "wlsym/limits.hpp"
#include "wlsym/molecule.hpp"
#include "wlsym/stabilize.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

/// What a renumbering must preserve of bonds and charges.
enum class Bonds {
  resonance,  ///< the molecule, not its drawing
  aromatic,   ///< formal charges and bond types after RDKit's aromaticity perception
  drawn,      ///< charges and bond orders as in the input
  none,       ///< elements and connectivity
};

/// Which hydrogens are listed.
enum class Hydrogens { given, all, none };

enum class Stereo {
  ignore,
  achiral,  ///< homotopic and enantiotopic atoms merge, as in NMR
  chiral,   ///< only homotopic atoms merge
};

/// With stereo, whether the two groups on the nitrogen of an amide or the like change places.
enum class Amides { fast, slow };

/// Whether protons hop, as between the nitrogens of imidazole or the oxygens of an acid.
enum class Exchange { fast, slow };

/// What the classes describe where stereo is open.
enum class Isomers {
  simplest,  ///< the isomer with the fewest classes of carbon, and then of hydrogen
  all,       ///< what every isomer shares
};

/// With stereo, whether rings flip, or keep the shape that the 3D coordinates give.
enum class Rings { fast, slow };

/// With stereo, how a bond turns, whatever the rules say. Equivalent bonds do the same.
struct BondSetting {
  enum Kind { free, flat, crosswise };

  std::array<int, 2> atoms;
  Kind kind = flat;
};

struct Options {
  /// Unset means `resonance`, or `none` for a molecule with Evidence::skeleton.
  std::optional<Bonds> bonds{};
  Hydrogens hydrogens = Hydrogens::given;
  Stereo stereo = Stereo::ignore;
  Amides amides = Amides::fast;
  wl::Method method = wl::Method::exact;
  int depth = 3;
  bool pairs = false;
  bool ranks = false;
  bool torsions = false;
  Deadline deadline{};
  double timeout = 0;  ///< seconds for each call, on a clock of its own; 0 for no limit
  bool generators = false;
  Exchange exchange = Exchange::slow;
  Isomers isomers = Isomers::all;
  bool permutations = false;
  std::size_t permutation_limit = limits::kPermutations;  ///< a larger group is a LimitError
  std::vector<BondSetting> bond_settings{};
  Rings rings = Rings::fast;
};

template <typename Item>
using Classes = std::vector<std::vector<Item>>;

/// Every list of classes is sorted. Atoms count from 0 as in the molecule, or in with_hydrogens()
/// of it.
struct Equivalence {
  std::vector<int> atoms;  ///< those that Options::hydrogens lists
  Classes<int> atom_classes;
  Classes<std::array<int, 2>> bond_classes;
  Classes<std::array<int, 3>> angle_classes;    ///< with Options::torsions
  Classes<std::array<int, 4>> torsion_classes;  ///< with Options::torsions
  std::vector<int> atom_ranks;                  ///< with Options::ranks, for each of `atoms`
  std::vector<wl::Color> pair_matrix;  ///< with Options::pairs, `atoms` × `atoms` row by row
  std::size_t pair_class_count = 0;
  std::string group_order;
  bool exact = false;  ///< the classes are proven to be orbits of the automorphism group
  std::vector<int> stereo_unspecified;
  std::vector<std::string> warnings;
  wl::Proof proof = wl::Proof::none;  ///< what keeps the atom classes apart
  /// With Options::generators, each as the image of each of `atoms`. They generate the group that
  /// `group_order` counts, so an ordinary hydrogen only follows its parent unless all are listed,
  /// and maps to -1 if its image is not. With open stereo, they are of the least symmetric isomer.
  std::vector<std::vector<int>> generators{};
  std::vector<Warning> findings{};          ///< `warnings`, each with its code
  std::vector<int> atom_labels{};           ///< for each of `atoms`, the index of its class
  std::vector<std::array<int, 2>> bonds{};  ///< those between `atoms`, in the input's order
  std::vector<int> bond_labels{};           ///< for each of `bonds`, the index of its class
  /// With Options::permutations, the whole group of `generators`, sorted, so the identity is first.
  std::vector<std::vector<int>> permutations{};
};

/// Which atoms, bonds and pairs are equivalent. Near-linear in the atoms, or O(n²) with pairs.
/// Throws InputError, LimitError and TimeoutError. Safe to call from many threads.
Equivalence classify(const Molecule& molecule, const Options& options = {});

/// The colored graph of the listed atoms, in their order. Stereo is not part of it, and colors mean
/// the same in every molecule.
struct MolecularGraph {
  wl::ColoredGraph graph;
  std::vector<int> atoms;  ///< of each vertex
  std::vector<std::string> warnings;
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
};
MolecularGraph molecular_graph(const Molecule& molecule, const Options& options = {});

/// The graph of molecular_graph() alone, without its warnings.
wl::ColoredGraph to_graph(const Molecule& molecule, const Options& options = {});

/// The name of class number `index` in text and pictures: a, b, …, z, aa, ab, …
std::string class_name(std::size_t index);

}  // namespace wlsym
