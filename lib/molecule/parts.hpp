#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::molecule {

/// Some whole components of a molecule, as a molecule of their own.
struct Part {
  Molecule molecule;
  std::vector<int> atoms;  ///< each one's number in the whole, rising
};

/// A part for each label. Labels count from 0, and no bond may join two. The warnings stay with the
/// whole, and so do the colors of implicit hydrogens. O(n + m).
std::vector<Part> split(const Molecule& whole, const std::vector<int>& labels);

/// The reverse of that: puts the atoms of `more` after those of `whole`, and adds its warnings.
/// Implicit hydrogens lose their colors.
void append(Molecule& whole, const Molecule& more);

/// The residues of this name, such as "LIG" or "A/LIG", or the one such as "A/LIG301". An input
/// that has no residues, or just one, stays whole. Throws InputError that lists the likely ligands.
Molecule only_residue(Molecule molecule, std::string_view name);

/// Each residue but water and the standard ones, cut from whatever it is bound to.
std::vector<Part> ligand_residues(const Molecule& molecule);

/// Whether its atoms are of more than one.
bool has_residues(const Molecule& molecule);

/// "A/LIG301" if these atoms are all of one residue, and its name tells them apart, and else
/// nothing.
std::string residue_of(const Molecule& molecule, const std::vector<int>& atoms);

}  // namespace wlsym::molecule
