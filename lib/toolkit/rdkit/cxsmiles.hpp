#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "perceive/structure.hpp"

/// The stereo in the extension of a CXSMILES that not every RDKit reads or writes.
namespace wlsym::toolkit {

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
