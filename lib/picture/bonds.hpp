#pragma once

#include <string>
#include <vector>

#include "picture/lettering.hpp"

namespace wlsym::picture {

/// A finished structure in pixels.
struct Stage {
  const perceive::Structure& structure;
  const std::vector<Vec>& points;
  const std::vector<Lettering>& lettering;
  const std::vector<double>& depths;
};

/// The bonds with these indices as SVG, in black.
std::string draw_bonds(const Stage& stage, const std::vector<int>& bonds);

/// A line from the metal to the middle of a π ligand, and a loop in it unless it has double bonds.
std::string draw_face(const Stage& stage, int metal, const std::vector<int>& members);

}  // namespace wlsym::picture
