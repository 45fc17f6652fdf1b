#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::molecule {

/// Raises aromatic bonds, which come in as single, to a Kekulé form, and warns of unusual valences.
/// Throws InputError if there is no Kekulé form.
void settle_valences(Molecule& molecule);

/// Raises bonds and sets charges to suit a molecule whose hydrogens are all counted. Only lone
/// atoms, carbons and metals keep their charges. Returns whether every carbon came out with its
/// valence.
bool guess_bond_orders(Molecule& molecule);

/// The net charge, unless it would be a guess.
std::optional<int> known_charge(const Molecule& molecule);

/// The sum of the atoms' charges.
int formal_charge(const Molecule& molecule);

/// Adds electrons to what guess_bond_orders() gave, or takes some away, until the atoms' charges
/// add up to `charge`. It stops short where no atom is the evident one, as in benzene's anion.
void meet_charge(Molecule& molecule, int charge);

/// Gives a bond so many π bonds. If that changes it, its marks of cis and trans are void.
void redraw(Molecule& molecule, int index, int pi_count);

/// Moves one hydrogen, and the double bonds with it. False, and without effect, if they cannot
/// follow.
bool move_hydrogen(Molecule& molecule, int from, int to);

/// Each of n vertices' partner in a largest matching, or -1. Earlier edges are preferred.
std::vector<int> maximum_matching(int n, std::span<const std::pair<int, int>> edges);

/// The same, covering as many of the vertices that come `first` as any matching does.
std::vector<int> maximum_matching(const std::vector<bool>& first,
                                  std::span<const std::pair<int, int>> edges);

/// How often to raise each of the `bonds` between atoms, so as to use up the most of what each atom
/// `lacks`. It keeps what it can of the counts in `start`. A bond from an atom to itself gets none.
std::vector<int> pair_valences(std::span<const std::pair<int, int>> bonds, std::vector<int>& lacks,
                               std::span<const int> start = {});

}  // namespace wlsym::molecule
