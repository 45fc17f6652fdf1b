#pragma once

#include <string>

#include "perceive/model.hpp"
#include "picture/plan.hpp"
#include "wlsym/document.hpp"

/// MOL blocks whose drawing shows their stereo. What one cannot show is warned of.
namespace wlsym::picture {

/// With the structure's coordinates, or else fresh 2D ones, or none past limits::kDrawnAtoms.
Document molblock_of(perceive::Structure structure, perceive::Toolkit toolkit,
                     const Deadline& deadline);

/// The same with the stereo that `model` sees.
std::string molblock_of(const Molecule& molecule, const perceive::Model& model, Warnings& warnings);

/// With the coordinates and wedges of a picture.
std::string draw_as_molblock(const Plan& plan, const Equivalence& result, Warnings& warnings);

}  // namespace wlsym::picture
