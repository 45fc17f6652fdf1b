#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "picture/layout/skeleton.hpp"

/// Drawings of the ring systems that toolkits draw badly.
namespace wlsym::picture {

/// Whether nearly every one of n atoms has three bonds, so that a Schlegel diagram suits.
inline bool is_polyhedron(std::size_t n, const Edges& edges) { return 10 * edges.size() > 14 * n; }

struct CageView {
  Points points;
  std::vector<double> depths;  ///< more is further away
};

/// The clearest flat view of a connected cage with n atoms: a projection or a Schlegel diagram.
CageView view_cage(int n, const Edges& edges);

/// Draws some atoms of a skeleton, and gives their points in that order.
using FlatLayout = std::function<Points(const std::vector<int>&)>;

/// The few best drawings of a ring system in which one bridge runs across the flat rest.
std::vector<Points> with_bridges_across(const Skeleton& system, const FlatLayout& lay_out);

/// `points` with each symmetric macrocycle drawn anew, and its branches taken along. Nothing if
/// there is none.
std::optional<Points> with_macrocycles(const Skeleton& skeleton, Points points,
                                       const Deadline& deadline);

}  // namespace wlsym::picture
