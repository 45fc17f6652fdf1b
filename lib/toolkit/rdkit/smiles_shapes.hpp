#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "perceive/structure.hpp"

/// `@SP`, `@TB`, `@OH` and the `@` of an allene. RDKit's releases differ on the first three, and
/// write none of the last.
namespace wlsym::toolkit {

/// The mark with this number, on ligands in the order that it goes by. Without a valid number it
/// states the shape alone.
Coordination numbered_mark(int center, Polyhedron shape, int number,
                           const std::vector<int>& ligands);

/// Reads the molecule's coordinations again, from the string.
void read_shapes(std::string_view smiles, Molecule& molecule);

/// Adds the marks of allenes and polyhedra. `atoms` has the structure's atom for each of `smiles`.
std::string with_shapes(std::string smiles, const std::vector<int>& atoms,
                        const perceive::Structure& structure,
                        std::span<const perceive::StereoElement> elements);

}  // namespace wlsym::toolkit
