#pragma once

#include <string>
#include <vector>

#include "picture/elements.hpp"
#include "picture/figure.hpp"

/// A geometry with its axes and mirror planes.
namespace wlsym::picture {

/// All that is to be seen, in Å, turned to a good first view along z.
struct SpaceScene {
  struct Ball {
    molecule::Vector at;
    double radius;
    std::string label;
    std::size_t style;
  };

  std::vector<Ball> balls;
  std::vector<std::array<int, 2>> bonds;
  std::vector<ElementClass> classes;
  double reach = 0;  ///< of a sphere around the balls
  std::string caption;
};

/// "D_{∞h}" for "Dinfh", as rich_text() takes it.
std::string group_markup(std::string name);

/// `group` has its operations and clean positions, on the standard axes.
SpaceScene space_scene(const Molecule& molecule, const PointGroup& group,
                       const DepictOptions& options);

/// A small picture for each class of elements, or in a tile for the first alone.
Figure draw_space(const SpaceScene& scene, Frame frame, bool bare);

}  // namespace wlsym::picture
