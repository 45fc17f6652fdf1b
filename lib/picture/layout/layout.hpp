#pragma once

#include <vector>

#include "perceive/form.hpp"
#include "perceive/structure.hpp"

namespace wlsym::picture {

/// Gives each atom but the ordinary hydrogens a 2D position, with bonds of about length 1. A flat
/// input keeps its own, also those of hydrogens. `polyhedra` are drawn in their usual views.
/// Returns each atom's depth, which is 0 outside a cage that is seen in perspective.
std::vector<double> lay_out(perceive::Structure& structure, const perceive::Form& form,
                            std::span<const perceive::StereoElement> polyhedra,
                            const perceive::Model& model);

/// Places the hydrogens that the structure shows, from `first` on, where they have the most room.
void place_hydrogens(perceive::Structure& structure, int first);

}  // namespace wlsym::picture
