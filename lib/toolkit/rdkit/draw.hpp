#pragma once

#include <map>
#include <string>
#include <vector>

#include "molecule/plane.hpp"
#include "symmetry/structure.hpp"

/// Indices here count the atoms of a structure that are not hidden.
namespace wlsym::rdkit {

inline constexpr double kBondLength = 1.5;  ///< in RDKit's own layouts

enum class Engine { rdkit, coordgen };

/// 2D coordinates with bonds of length 1, around any that are `fixed`.
std::vector<Vec> lay_out(const chem::Structure& structure, Engine engine,
                         const std::map<int, Vec>& fixed = {});

struct Sketch {
  std::string svg;             ///< elements, in black
  std::vector<Vec> points;     ///< of the atoms, in pixels
  std::vector<Box> lettering;  ///< of each atom's label, which may be empty
};

/// Draws a structure at its 2D positions, with its bond marks, at `scale` pixels to the unit.
Sketch sketch(const chem::Structure& structure, double scale, int font_size);

}  // namespace wlsym::rdkit
