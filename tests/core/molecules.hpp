#pragma once

#include "jobs/classify/classify.hpp"
#include "jobs/compare/compare.hpp"
#include "jobs/graph/graph.hpp"
#include "jobs/nmr/nmr.hpp"
#include "jobs/resp/resp.hpp"
#include "jobs/sites/sites.hpp"
#include "jobs/symmetry/symmetry.hpp"
#include "random_molecules.hpp"

namespace wlsym::testing {

/// The core needs one only for aromaticity and SMARTS.
inline const perceive::Toolkit kNoToolkit;

inline Equivalence classes_of(const Molecule& molecule, const Options& options = {}) {
  return jobs::classify(molecule, options, kNoToolkit);
}

/// One kind of atom, with these bonds.
inline Molecule skeleton(int n, Atom atom, const std::vector<std::array<int, 2>>& bonds) {
  Molecule molecule{.atoms = std::vector(n, atom)};
  for (const auto& [a, b] : bonds) molecule.bonds.push_back({a, b});
  return molecule;
}

/// Rings of CH2, of these sizes.
inline Molecule rings(const std::vector<int>& sizes) {
  std::vector<std::array<int, 2>> bonds;
  int first = 0;
  for (const int size : sizes) {
    for (int i = 0; i < size; ++i) bonds.push_back({first + i, first + (i + 1) % size});
    first += size;
  }
  return skeleton(first, {6, 2}, bonds);
}

}  // namespace wlsym::testing
