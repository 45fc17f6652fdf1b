#pragma once

#include <string>
#include <vector>

#include "molecule/space.hpp"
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
  /// A bond, a stretch of an axis, or with more than two corners a plane.
  struct Stroke {
    std::vector<molecule::Vector> corners;
    std::string_view color;
    double width;
    std::string label{};  ///< at its last corner
  };

  std::vector<Ball> balls;
  std::vector<Stroke> strokes;
  double radius = 0;  ///< of a sphere around it all
  std::string caption;
};

/// `group` has its operations and clean positions, on the standard axes.
SpaceScene space_scene(const Molecule& molecule, const PointGroup& group,
                       const DepictOptions& options);

Figure draw_space(const SpaceScene& scene);

}  // namespace wlsym::picture
