#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "molecule/notation/smiles_scan.hpp"
#include "perceive/structure.hpp"

/// What RDKit cannot be trusted to read or write in a SMILES, and is done on its text.
namespace wlsym::toolkit {

/// Gives a plain atom of the organic subset brackets exactly if a reader could not tell its
/// hydrogens without. RDKit leaves them off a radical such as `[O]`, and its releases differ beside
/// a metal. `atoms` has the structure's atom for each of `smiles`.
std::string with_needed_brackets(std::string_view smiles, const std::vector<int>& atoms,
                                 const perceive::Structure& structure);

// `@SP`, `@TB`, `@OH` and the `@` of an allene. RDKit's releases differ on the first three, and
// write none of the last.

/// The mark with this number, on ligands in the order that it goes by. Without a valid number it
/// states the shape alone.
Coordination numbered_mark(int center, Polyhedron shape, int number,
                           const std::vector<int>& ligands);

/// The neighbors, with `extra` where a SMILES counts hydrogens and empty places.
std::vector<int> in_written_order(const molecule::WrittenAtom& atom, const std::vector<int>& extra);

/// The polyhedron that the string gives this atom, if any. A plain `@` on five ligands is `@TB1`,
/// and on six `@OH1`.
std::optional<Coordination> written_shape(std::string_view smiles,
                                          const std::vector<molecule::WrittenAtom>& atoms,
                                          int center, int hydrogens);

/// Adds the marks of allenes and polyhedra. `atoms` has the structure's atom for each of `smiles`.
std::string with_shapes(std::string smiles, const std::vector<int>& atoms,
                        const perceive::Structure& structure,
                        std::span<const perceive::StereoElement> elements);

// The stereo in the extension of a CXSMILES that not every RDKit reads or writes.

/// Without the fields for the side of a bridge, which RDKit refuses. `bridged` gets their centers.
std::string without_bridge_sides(std::string_view extension, std::vector<int>& bridged);

/// Adds cis and trans in rings, and atropisomers. `drawing` has the extension's coordinates, if
/// any.
void read_extension(std::string_view smiles, std::string_view extension,
                    const std::vector<Point>& drawing, Molecule& molecule);

struct Extension {
  std::string text;  ///< with its leading space, or empty
  std::vector<perceive::StereoElement> lost;
};
/// For these axes and the structure's stereo groups. `atoms` has its atom for each of `smiles`.
Extension write_extension(const std::string& smiles, const std::vector<int>& atoms,
                          const perceive::Structure& structure,
                          std::span<const perceive::StereoElement> axes);

}  // namespace wlsym::toolkit
