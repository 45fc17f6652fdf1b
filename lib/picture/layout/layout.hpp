#pragma once

#include <vector>

#include "perceive/form.hpp"
#include "perceive/model.hpp"
#include "perceive/structure.hpp"
#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {

/// Gives each atom but the ordinary hydrogens a 2D position, with bonds of about length 1. A flat
/// input keeps its own, also those of hydrogens. `polyhedra` are drawn in their usual views.
/// Returns each atom's depth, which is 0 outside a cage that is seen in perspective.
std::vector<double> lay_out(perceive::Structure& structure, const perceive::Form& form,
                            std::span<const perceive::StereoElement> polyhedra,
                            const perceive::Model& model);

/// Places the hydrogens that the structure shows, from `first` on, where they have the most room.
void place_hydrogens(perceive::Structure& structure, int first);

struct Layout {
  Points points;
  std::vector<double> depths{};  ///< empty unless a cage is seen in perspective
};

/// The best of several drawings of connected atoms, upright.
Layout lay_out_component(const perceive::Structure& structure, const Skeleton& skeleton,
                         const perceive::Model& model);

}  // namespace wlsym::picture
