#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "wlsym/warning.hpp"

namespace wlsym {

struct Atom {
  int element = 0;    ///< atomic number; 0 for `*` and R groups
  int hydrogens = 0;  ///< implicit ones only
  int charge = 0;
  int isotope = 0;  ///< mass number; 0 if not stated
  int label = 0;    ///< tells R1 from R2, and one kind of query atom from another
};

enum class BondOrder : std::uint8_t { unknown, one, two, three, four, dative };

/// How a bond was drawn, read from its `from` atom. `up` and `down` are the slashes of SMILES.
enum class BondMark : std::uint8_t { none, wedge, hash, wavy, crossed, up, down };

struct Bond {
  int from = 0;
  int to = 0;
  BondOrder order = BondOrder::one;  ///< in some Kekulé form
  bool aromatic = false;             ///< written as aromatic in the input
  BondMark mark = BondMark::none;
};

/// A SMILES `@`: seen from the first ligand, the other three run counterclockwise. An implicit
/// hydrogen or a lone pair on atom a is written ~a. An allene's center is its middle atom.
struct Handedness {
  int center = 0;
  std::array<int, 4> ligands{};
};

/// A stated double bond or cumulene, from `ends[0]` to `ends[1]`, with one neighbor of each end. An
/// implicit hydrogen on end a is written ~a.
struct CisTrans {
  std::array<int, 2> ends{};
  std::array<int, 2> neighbors{};
  bool cis = false;
};

enum class Polyhedron : std::uint8_t { square, trigonal_bipyramid, octahedron };

/// A SMILES `@SP1`, `@TB1` or `@OH1`. A square's ligands run around it. Of the others, the first
/// and the last are opposite, and seen from the first the rest run counterclockwise. An implicit
/// hydrogen or an empty place is written ~center. Without ligands, only the shape is stated.
struct Coordination {
  int center = 0;
  Polyhedron shape = Polyhedron::square;
  std::vector<int> ligands{};
};

/// An atropisomer's bond. Seen from `ends[0]` to `ends[1]`, a quarter turn takes `neighbors[0]`
/// onto `neighbors[1]`.
struct Twist {
  std::array<int, 2> ends{};
  std::array<int, 2> neighbors{};
  bool clockwise = false;
};

using Point = std::array<double, 3>;

/// How much of the bonding the input stated.
enum class Evidence : std::uint8_t {
  stated,        ///< bond orders, charges and hydrogens
  connectivity,  ///< all atoms, but orders and charges are a guess that no class may rest on
  skeleton,      ///< as `connectivity`, and without hydrogens
};

/// Something that a reader had to guess, and that could change the classes.
struct Doubt {
  enum About { graph, hydrogens };

  About about = graph;  ///< a doubt about hydrogens is void under a model that ignores them
  std::string warning{};
  std::string code{};  ///< as in Warning
  std::vector<int> atoms{};
};

/// A molecule, salt or mixture, with its atoms in the input's order.
struct Molecule {
  std::string name{};
  std::vector<Atom> atoms{};
  std::vector<Bond> bonds{};
  std::vector<Point> positions{};  ///< empty, or in Å for the atoms of the input; 2D has one z
  bool called_3d = false;          ///< the input says so, even if it is flat
  std::vector<std::string> atom_names{};  ///< empty, or such as "A/THR1/CA" for each input atom
  std::vector<Handedness> handedness{};
  std::vector<std::vector<int>> stereo_groups{};  ///< centers known only relative to each other
  std::vector<int> exotic_centers{};              ///< marked with a shape that has no model
  Evidence evidence = Evidence::stated;
  std::vector<std::string> warnings{};  ///< what the reader could not represent
  std::vector<CisTrans> cis_trans{};    ///< these go before the bonds' marks
  std::vector<Doubt> doubts{};          ///< each makes a result inexact, and is among its warnings
  std::vector<std::string> provenance{};  ///< how the reader found elements, bonds and hydrogens
  std::vector<Coordination> coordinations{};
  std::vector<Twist> twists{};
  std::vector<int> or_groups{};     ///< which of `stereo_groups` are OR; the others are AND
  std::vector<Warning> findings{};  ///< `warnings`, each with its code
  /// The net charge that a calculation states. It goes before the sum of the atoms' charges.
  std::optional<int> charge{};
  std::optional<int> multiplicity{};  ///< 2S + 1, if a calculation states it
  std::vector<int> atom_maps{};       ///< empty, or each atom's map number, with 0 for none
  /// Atoms of different colors are never equivalent. The list is numbered as in with_hydrogens(),
  /// and atoms past its end have the color 0. with_colors() fills it.
  std::vector<std::int64_t> colors{};
  std::vector<int> atom_lines{};  ///< empty, or each atom's line in its MOL2 or PDB record, from 1
};

/// Throws InputError that names the first fault, such as a bond to no atom, and LimitError. Every
/// job does this itself. O(n + m).
void validate(const Molecule& molecule);

/// "C", "Cl", or "*" for 0.
std::string_view element_symbol(int element);

/// In Hill order, with the net charge: "C2H3O2-".
std::string formula(const Molecule& molecule);

/// With the implicit hydrogens as atoms, after the last atom in the order of their parents.
Molecule with_hydrogens(Molecule molecule);

/// Atoms that the user tells apart. All of these hold at once.
struct ColorOptions {
  std::vector<int> fix{};                 ///< each of these atoms stays in place
  std::vector<std::vector<int>> color{};  ///< the atoms of each set go only to each other
  std::vector<int> colors{};              ///< empty, or a value for each atom
  bool atom_maps = false;                 ///< map numbers are colors
};

/// With those as its colors, which every job heeds. Atoms are numbered as in with_hydrogens().
/// Throws InputError for an atom that is not there, and for too few or too many values.
Molecule with_colors(Molecule molecule, const ColorOptions& options);

/// With atom `order[i]` as atom i. `order` lists every atom once.
Molecule renumbered(const Molecule& molecule, const std::vector<int>& order);

}  // namespace wlsym
