#pragma once

#include "wlsym/molecule.hpp"

namespace wlsym::molecule {

/// Raises aromatic bonds, which come in as single, to a Kekulé form, and warns of unusual valences.
/// Throws InputError if there is no Kekulé form.
void settle_valences(Molecule& molecule);

/// Raises bonds and sets charges to suit a molecule whose hydrogens are all counted. Only lone
/// atoms, carbons and metals keep their charges. Returns whether every carbon came out with its
/// valence.
bool guess_bond_orders(Molecule& molecule);

/// Gives a bond so many π bonds. If that changes it, its marks of cis and trans are void.
void redraw(Molecule& molecule, int index, int pi_count);

/// Moves one hydrogen, and the double bonds with it. False, and without effect, if they cannot
/// follow.
bool move_hydrogen(Molecule& molecule, int from, int to);

}  // namespace wlsym::molecule
