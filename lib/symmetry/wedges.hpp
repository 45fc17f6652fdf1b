#pragma once

#include <span>
#include <vector>

#include "symmetry/stereo/coordinates.hpp"
#include "symmetry/structure.hpp"

/// Makes a 2D drawing show stereo. Every atom that the structure shows must have a position.
namespace wlsym::chem {

/// Of the atoms that it shows.
Coordinates coordinates_of(const Structure& structure);

/// Moves the ligands of each square, octahedron and the like to the places where chemists draw
/// them, and those of a cumulene or an allyl bond to their sides.
void spread_ligands(Structure& structure, std::span<const StereoElement> elements);

/// Adds wedges where the drawing does not show these elements yet. Returns those it cannot show.
std::vector<StereoElement> add_wedges(Structure& structure,
                                      std::span<const StereoElement> elements);

/// Marks these elements as unknown, where the drawing would otherwise seem to state them.
void leave_open(Structure& structure, std::span<const StereoElement> elements);

}  // namespace wlsym::chem
