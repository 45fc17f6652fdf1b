#pragma once

#include "jobs/namespace.hpp"
#include "perceive/perception.hpp"
#include "wlsym/why.hpp"

namespace wlsym::jobs {

/// Throws InputError unless the molecule, with its hydrogens, has both atoms.
void require_atoms(const Molecule& molecule, std::array<int, 2> atoms, int first_number);

/// Why two atoms share an orbit of this perception, or why not. For a part of the user's molecule,
/// the explanation calls each atom by its entry in `numbers`.
Explanation explain(const Perception& perception, std::array<int, 2> atoms, int first_number,
                    std::span<const int> numbers = {});

/// The same for the `classes` that were read off the `perception` of `molecule`.
Explanation explain_classes(const Molecule& molecule, const Perception& perception,
                            const Equivalence& classes, std::array<int, 2> atoms, int first_number);

}  // namespace wlsym::jobs
