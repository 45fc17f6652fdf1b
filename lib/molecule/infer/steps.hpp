#pragma once

#include <array>
#include <optional>
#include <vector>

#include "molecule/infer/draft.hpp"
#include "molecule/space.hpp"
#include "molecule/topology.hpp"

/// The steps from a Draft to a molecule.
namespace wlsym::molecule {

/// A bond's length over the sum of the covalent radii.
double stretch(const Molecule& molecule, int a, int b);

/// Adds the bonds that distances show to those that are stated, and a Doubt where they are unclear.
/// With a cell, it moves atoms so that each molecule is whole. Returns false, and has no effect, if
/// the bonds form a net that never closes. With `free_ions`, alkali and alkaline earth metals get
/// none.
bool connect(Molecule& molecule, const std::optional<Cell>& cell = {}, bool free_ions = false);

/// Point `b`, moved by `shift` cells, lies near point `a`.
struct Contact {
  int a;
  int b;
  double length;
  std::array<int, 3> shift{};
};

/// Each pair of points within `reach`, once, found on a grid in O(n log n). Throws InputError if
/// the points lie thicker than any atoms can, or the cell is too thin.
std::vector<Contact> contacts(const std::vector<Point>& points, double reach,
                              const std::optional<Cell>& cell = {});

/// The whole molecules that the draft's atoms belong to, with bonds: one copy of each, the draft's
/// own atoms first. Nothing if they form a net that never closes.
std::optional<Molecule> grow_molecules(const Draft& draft, bool free_ions);

// How many hydrogens each atom lacks, if it is neutral unless it has a stated charge.

struct Missing {
  std::vector<int> counts;
  std::vector<int> movable;  ///< atoms whose hydrogen could as well sit elsewhere
};

/// From lengths and angles. A flat or straight carbon lacks none, even if it is a radical or an
/// ion. The `aromatic` carbons are flat whatever their shape.
Missing missing_by_shape(const Topology& topology, const std::vector<int>& aromatic);

/// From the bond orders. Aromatic bonds are single, with their flag set.
Missing missing_by_valence(const Topology& topology);

/// For a draft with all its bonds: settles the hydrogens, orders and charges, and the Evidence.
void complete(Draft& draft);

}  // namespace wlsym::molecule
