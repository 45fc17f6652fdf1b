#pragma once

#include <string>
#include <vector>

#include "molecule/plane.hpp"
#include "perceive/structure.hpp"
#include "picture/layout/depth.hpp"

namespace wlsym::picture {

/// What is written at an atom, in pixels from its position, with y running down.
struct Lettering {
  Box symbol{};  ///< where bonds stop; empty for a plain carbon
  Box whole{};
  std::string svg{};  ///< at the origin
};

/// `ways` are those of its drawn bonds, with y running down. With `spelled`, a carbon is written
/// too.
Lettering letter(const molecule::Topology& topology, int atom, int hydrogens,
                 const std::vector<Vec>& ways, bool spelled, int dots);

/// A finished structure in pixels.
struct Stage {
  const perceive::Structure& structure;
  const std::vector<Vec>& points;
  const std::vector<Lettering>& lettering;
  const Depths& depths;
};

/// The bonds with these indices as SVG, in black.
std::string draw_bonds(const Stage& stage, const std::vector<int>& bonds);

/// A line from the metal to the middle of a π ligand, and a loop in it unless it has double bonds.
std::string draw_face(const Stage& stage, int metal, const std::vector<int>& members);

}  // namespace wlsym::picture
