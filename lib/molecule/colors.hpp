#pragma once

#include <span>

#include "wlsym/molecule.hpp"

namespace wlsym::molecule {

/// How the user counts atoms.
struct Numbering {
  int first = 0;
  bool with_hydrogens = true;  ///< implicit hydrogens have numbers too
};

/// Throws InputError unless the molecule has each of these atoms.
void require_atoms(const Molecule& molecule, std::span<const int> atoms, Numbering numbering);

inline bool gives_colors(const ColorOptions& options) {
  return options.atom_maps || !options.fix.empty() || !options.color.empty() ||
         !options.colors.empty();
}

/// As with_colors().
void add_colors(Molecule& molecule, const ColorOptions& options, Numbering numbering);

inline std::int64_t color_of(const Molecule& molecule, std::size_t atom) {
  return atom < molecule.colors.size() ? molecule.colors[atom] : 0;
}

/// Whether any hydrogen has a color, be it drawn or not.
bool has_colored_hydrogens(const Molecule& molecule);

}  // namespace wlsym::molecule
