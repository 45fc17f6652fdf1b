#pragma once

#include <fmt/format.h>

#include "molecule/validate.hpp"
#include "perceive/namespace.hpp"
#include "wlsym/classify.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

/// What a job asks before its work, so that a refusal comes first.
namespace wlsym::perceive {

/// How many atoms `hydrogens` lists. It needs no perception.
inline std::size_t listed_count(const Molecule& molecule, Hydrogens hydrogens) {
  const Topology topology(validate_fields(molecule));
  std::size_t count = 0;
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (hydrogens != Hydrogens::none || !topology.is_ordinary_hydrogen(atom)) ++count;
    if (hydrogens == Hydrogens::all) count += molecule.atoms[atom].hydrogens;
  }
  return count;
}

inline void require_few_enough_for_pairs(const Molecule& molecule, Hydrogens hydrogens) {
  const std::size_t count = listed_count(molecule, hydrogens);
  if (count > limits::kPairVertices) {
    throw LimitError(fmt::format("{} atoms are too many for pair classes; the limit is {}", count,
                                 limits::kPairVertices));
  }
}

/// Throws LimitError if a SMILES is not written for so many atoms.
inline void require_fits_smiles(std::size_t atoms) {
  if (atoms > limits::kDrawnAtoms)
    throw LimitError(fmt::format("a SMILES is written for at most {} atoms", limits::kDrawnAtoms));
}

}  // namespace wlsym::perceive
