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

/// Lays the double bonds among `bonds` anew, so that atom `gains` has one more, and atom `other`
/// `change` more. False, and without effect, if there is no such structure.
bool shift_double_bonds(Molecule& molecule, const std::vector<int>& bonds, int gains, int other,
                        int change);

/// Moves one hydrogen, and the double bonds with it. False, and without effect, if they cannot
/// follow.
bool move_hydrogen(Molecule& molecule, int from, int to);

}  // namespace wlsym::molecule
