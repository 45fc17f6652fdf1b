#pragma once

#include <span>
#include <vector>

#include "perceive/stereo/coordinates.hpp"
#include "perceive/structure.hpp"
#include "picture/layout/depth.hpp"

/// Makes a 2D drawing show stereo. Every atom that the structure shows must have a position.
namespace wlsym::picture {

/// Of the atoms that it shows.
perceive::Coordinates coordinates_of(const perceive::Structure& structure);

/// Moves the ligands of each square, octahedron and the like to the places where chemists draw
/// them, and those of a cumulene or an allyl bond to their sides.
void spread_ligands(perceive::Structure& structure,
                    std::span<const perceive::StereoElement> elements);

/// Adds wedges where the drawing does not show these elements yet. Returns those it cannot show.
/// With `depths`, a wedge goes on a bond that rises there, and a hash on one that falls.
std::vector<perceive::StereoElement> add_wedges(perceive::Structure& structure,
                                                std::span<const perceive::StereoElement> elements,
                                                const Depths& depths = {});

/// Marks these elements as unknown, where the drawing would otherwise seem to state them.
void leave_open(perceive::Structure& structure, std::span<const perceive::StereoElement> elements);

}  // namespace wlsym::picture
