#pragma once

#include <optional>

#include "molecule/space.hpp"

namespace wlsym::molecule {

/// A bond's length over the sum of the covalent radii.
double stretch(const Molecule& molecule, int a, int b);

/// Adds the bonds that distances show to those that are stated, and a Doubt where they are unclear.
/// With a cell, it moves atoms so that each molecule is whole. Returns false, and has no effect, if
/// the bonds form a net that never closes. With `free_ions`, alkali and alkaline earth metals get
/// none.
bool connect(Molecule& molecule, const std::optional<Cell>& cell = {}, bool free_ions = false);

}  // namespace wlsym::molecule
