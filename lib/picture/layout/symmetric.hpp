#pragma once

#include <span>
#include <vector>

#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {

/// A motion of the plane that takes each point to another.
struct Operation {
  Isometry motion;
  std::vector<int> image;
};

/// All that take the points onto like ones within `tolerance`, the identity first.
std::vector<Operation> operations_of(const Points& points, std::span<const wl::VertexColor> colors,
                                     double tolerance, const Deadline& deadline);

/// Moves each point to the mean of where a group of operations would put it.
void average(Points& points, std::span<const Operation> group);

/// Versions of a drawing in which like branches of its middle are images of each other.
std::vector<Points> symmetric_versions(const Skeleton& skeleton, Points points,
                                       const Deadline& deadline);

/// Stands a mirror upright, or else levels the bonds and lays the long side down. Centers it too.
/// The atoms `on_top` go above their neighbors.
void stand_upright(const Skeleton& skeleton, Points& points, std::span<const int> on_top,
                   const Deadline& deadline);

}  // namespace wlsym::picture
