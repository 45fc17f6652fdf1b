#pragma once

#include <array>
#include <string_view>

#include "molecule/space.hpp"

/// The lines of a program's output that matter. A new program needs only rows here.
namespace wlsym::formats::markers {

/// A table of atoms, with one row for each. Only numbers with a decimal point count as `decimals`.
struct Table {
  enum class Element {
    symbol,
    atomic_number,
    nuclear_charge,  ///< the first decimal
    /// The symbol, since a core potential lowers the nuclear charge. That only tells ghosts, and
    /// what a name such as "oxygen" means.
    symbol_and_charge,
  };

  double unit = 1;  ///< in Å; 0 if the marker is followed by the unit in bohr
  Element element = Element::symbol;
  int label = 0;          ///< which word has the symbol or the atomic number
  int x = 0;              ///< which decimal is the first coordinate
  int mass = -1;          ///< and which may be the mass
  bool ruled = false;     ///< a line of dashes ends it, and no blank line
  bool z_matrix = false;  ///< MOPAC's: a row that ends in three atom numbers is internal
  bool optional = false;  ///< it is passed over if it cannot be read
  bool corrects = false;  ///< it repeats the table before, which did not tell ghosts from atoms
};

enum class Says {
  banner,   ///< which program this is, and that it starts
  program,  ///< only which program this is
  job,      ///< a job starts, and must list its atoms
  step,     ///< a job starts, and may go on with the same atoms
  nothing,  ///< the later markers do not count on this line
  atoms,    ///< a table follows
  charge,   ///< this and the next five are followed by a number
  multiplicity,
  first_multiplicity,
  unpaired,
  spin,
  periodic,
  neutral,     ///< the charge is 0, unless another is stated
  state_next,  ///< the next line has the charge and the multiplicity
  electrons,   ///< the third word counts the alpha electrons, and the sixth the beta
  hydrogen,    ///< an atom's number is the second word, and its mass follows
};

struct Marker {
  std::string_view program;
  /// Part of a line in lower case with single spaces, which has ^ before it and $ after it.
  std::string_view text;
  Says says;
  Table table{};
};

/// These state a charge before the atoms that it is for. The others may do so after them.
inline constexpr std::string_view kChargeComesFirst = "Gaussian Psi4 Q-Chem";

using enum Says;
using enum Table::Element;
using molecule::kBohr;

inline constexpr Table kGaussian{.element = atomic_number, .label = 1, .ruled = true};
inline constexpr Table kMopac{.z_matrix = true};

// clang-format off
inline constexpr auto kMarkers = std::to_array<Marker>({
    {"Gaussian", "^entering gaussian system", banner},
    {"Gaussian", "^this is part of the gaussian", program},
    {"Gaussian", "gaussian, inc. all rights reserved", program},
    {"Gaussian", "^entering link 1 ", program},
    {"Gaussian", "^entering link 1 ", job},
    {"Gaussian", " in fragment", nothing},
    {"Gaussian", " calculation on m", nothing},  // ONIOM's model and middle systems
    {"Gaussian", "^charge =", charge},
    {"Gaussian", " multiplicity =", multiplicity},
    {"Gaussian", "^input orientation:", atoms, kGaussian},
    {"Gaussian", "^standard orientation:", atoms, kGaussian},
    {"Gaussian", "^z-matrix orientation:", atoms, kGaussian},
    {"Gaussian", " has atomic number 1 and mass", hydrogen},

    {"ORCA", "^* o r c a *", banner},
    {"ORCA", "$ job number ", job},
    {"ORCA", "^compound job ", step},
    {"ORCA", "^total charge charge", charge},
    {"ORCA", "^multiplicity mult", multiplicity},
    {"ORCA", "^cartesian coordinates (angstroem)", atoms},
    {"ORCA", "^cartesian coordinates (a.u.)", atoms,
     {.unit = kBohr, .element = symbol_and_charge, .label = 1, .x = 2, .mass = 1, .corrects = true}},

    {"NWChem", "^northwest computational chemistry package", banner},
    {"NWChem", "^nwchem input module", step},
    {"NWChem", "^charge =", charge},
    {"NWChem", "^charge :", charge},
    {"NWChem", "^spin multiplicity:", multiplicity},
    {"NWChem", "^open shells =", unpaired},
    {"NWChem", "^lattice parameters", periodic},
    {"NWChem", "^output coordinates in angstroms", atoms,
     {.element = symbol_and_charge, .label = 1, .x = 1}},
    {"NWChem", "^output coordinates in a.u.", atoms,
     {.unit = kBohr, .element = symbol_and_charge, .label = 1, .x = 1}},
    {"NWChem", "(scale by", atoms, {.unit = 0, .element = symbol_and_charge, .label = 1, .x = 1}},
    {"NWChem", "^atom coordinates gradient$", atoms,  // all that dynamics prints
     {.unit = kBohr, .label = 1, .optional = true}},

    {"Psi4", "^psi4: an open-source", banner},
    {"Psi4", "), charge =", charge},
    {"Psi4", ", multiplicity =", multiplicity},
    {"Psi4", "^geometry (in angstrom),", atoms, {.mass = 3}},
    {"Psi4", "^geometry (in bohr),", atoms, {.unit = kBohr, .mass = 3}},

    {"Q-Chem", "^welcome to q-chem", banner},
    {"Q-Chem", "^user input:$", job},
    {"Q-Chem", "^$molecule$", state_next},
    {"Q-Chem", " beta electrons$", electrons},
    {"Q-Chem", "^standard nuclear orientation (ang", atoms, {.label = 1, .ruled = true}},
    {"Q-Chem", "^standard nuclear orientation (bohr", atoms,
     {.unit = kBohr, .label = 1, .ruled = true}},

    {"GAMESS", "gamess version =", banner},
    {"GAMESS", "^* firefly version", banner},
    {"GAMESS", "^* pc gamess version", banner},
    {"GAMESS", " firefly version running under", program},
    {"GAMESS", "^charge of molecule =", charge},
    {"GAMESS", "^spin multiplicity =", multiplicity},
    {"GAMESS", "^state multiplicity =", first_multiplicity},  // the later ones are excited
    {"GAMESS", "^atom atomic coordinates (bohr)", atoms,
     {.unit = kBohr, .element = nuclear_charge, .x = 1}},
    {"GAMESS", "^coordinates of all atoms are (angs)", atoms, {.element = nuclear_charge, .x = 1}},

    // Its final structure is in the format of its input.
    {"xtb", "^| x t b |", banner},
    {"xtb", "^:: total charge", charge},
    {"xtb", "^: unpaired electrons", unpaired},
    {"xtb", "^$periodic", periodic},
    {"xtb", "^final structure:", atoms},
    {"xtb", "^$coord$", atoms, {.unit = kBohr, .label = 3}},
    {"xtb", " v2000$", atoms, {.label = 3}},

    {"MOPAC", "^** mopac", program},
    {"MOPAC", "^mopac: version", program},
    {"MOPAC", "^final geometry obtained", program},
    {"MOPAC", "^* calculation done:", job},
    {"MOPAC", "^summary of ", step},
    {"MOPAC", "^empirical formula:", neutral},
    {"MOPAC", "charge on system =", charge},
    {"MOPAC", " charge=", charge},
    {"MOPAC", "^(sz) =", spin},
    {"MOPAC", "^cartesian coordinates$", atoms, {.label = 1}},
    {"MOPAC", "^number symbol (angstroms)", atoms, {.label = 1, .z_matrix = true}},
    {"MOPAC", "^final geometry obtained", atoms, kMopac},
    {"MOPAC", "^current value of geometry", atoms, kMopac},
});
// clang-format on

}  // namespace wlsym::formats::markers
