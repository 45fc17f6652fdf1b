#pragma once

#include <vector>

#include "perceive/findings.hpp"
#include "perceive/form.hpp"
#include "perceive/stereo/coordinates.hpp"

namespace wlsym::perceive {

struct Centers {
  /// Tetrahedra that cannot invert and the atoms of faces, by rising atom. Nothing is read yet.
  std::vector<StereoElement> tetrahedral;
  std::vector<StereoUnit> polyhedra;  ///< all other shapes, as stated or else open
};

/// Gives each atom its shape: from 3D coordinates, a mark or a drawing, or else the usual one.
Centers find_centers(const Form& form, const Coordinates& coordinates,
                     const std::vector<int>& constitution, const Model& model, Findings& findings);

/// What the wedges at a center show, with `heights` for its ligands. Nothing if no shape is near.
std::optional<Fit> read_drawing(const Coordinates& coordinates, int center, const Ligands& ligands,
                                std::span<const int> heights);

}  // namespace wlsym::perceive
