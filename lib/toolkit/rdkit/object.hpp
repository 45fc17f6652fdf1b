#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "wlsym/molecule.hpp"

namespace wlsym::toolkit {

/// A molecule of another RDKit than the one that wlsym links, such as Python's, as plain values.
/// Enums go by their numbers, which RDKit keeps from release to release.
struct Foreign {
  using Properties = std::map<std::string, std::string>;

  std::vector<std::array<int, 5>> atoms;        ///< element, hydrogens, charge, isotope, chiral tag
  std::vector<std::array<int, 4>> bonds;        ///< begin, end, type, direction
  std::map<int, std::vector<int>> bond_stereo;  ///< the kind, and then the stereo atoms
  Properties properties;
  std::map<int, Properties> atom_properties;  ///< a query is the property "smarts"
  std::map<int, Properties> bond_properties;
  std::vector<std::vector<int>> stereo_groups;  ///< but for the absolute one
  std::vector<int> or_groups;
  std::vector<std::string> substance_groups;  ///< their types
  std::vector<Point> positions;               ///< empty unless 3D
};

/// What from_rdkit() would make of the original.
Molecule from_foreign(const Foreign& source);

}  // namespace wlsym::toolkit
