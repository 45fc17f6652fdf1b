#pragma once

#include "molecule/topology.hpp"

/// The two halves of validate(), for a caller that needs the Topology anyway.
namespace wlsym::molecule {

/// After this, every index in the molecule is safe to follow. Returns `molecule`.
const Molecule& validate_fields(const Molecule& molecule);

/// For a job that lists the implicit hydrogens: throws LimitError past limits::kAtoms with them.
void require_room_for_hydrogens(const Molecule& molecule);

/// Throws InputError if two atoms have two bonds between them, or a mark lacks its bonds.
void validate_bonds(const Topology& topology);

}  // namespace wlsym::molecule
