#pragma once

#include "wlsym/molecule.hpp"

namespace wlsym::chem {

/// Raises aromatic bonds, which come in as single, to a Kekulé form, and warns of unusual valences.
/// Throws InputError if there is no Kekulé form.
void settle_valences(Molecule& molecule);

/// Gives a molecule with all its hydrogens, and only single bonds, likely orders and charges.
void guess_bond_orders(Molecule& molecule);

}  // namespace wlsym::chem
