#pragma once

#include <vector>

#include "perceive/form.hpp"
#include "perceive/model.hpp"
#include "perceive/structure.hpp"
#include "picture/layout/depth.hpp"
#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {

/// Gives each atom but the ordinary hydrogens a 2D position, with bonds of about length 1. A flat
/// input keeps its own, also those of hydrogens. Of the `elements`, the polyhedra are drawn in
/// their usual views, and the tetrahedral centers say what lies exo on a cage.
Depths lay_out(perceive::Structure& structure, const perceive::Form& form,
               std::span<const perceive::StereoElement> elements, const perceive::Model& model);

/// Places the hydrogens that the structure shows, from `first` on, where they have the most room.
void place_hydrogens(perceive::Structure& structure, int first, const Depths& depths);

struct Layout {
  Points points;
  Depths depths{};            ///< empty if all is flat
  std::vector<int> on_top{};  ///< the atoms that should be uppermost on the page
};

/// The drawing `flat` with the ring system `cage` seen in perspective. Nothing if no model of it
/// has all its stated centers right.
std::optional<Layout> in_perspective(const perceive::Structure& structure, const Skeleton& skeleton,
                                     const Skeleton& cage, const Points& flat,
                                     std::span<const perceive::StereoElement> elements,
                                     const Deadline& deadline);

/// The best of several drawings of connected atoms, upright.
Layout lay_out_component(const perceive::Structure& structure, const Skeleton& skeleton,
                         std::span<const perceive::StereoElement> elements,
                         const perceive::Model& model);

}  // namespace wlsym::picture
