#pragma once

#include <array>
#include <vector>

#include "molecule/plane.hpp"
#include "symmetry/structure.hpp"

namespace wlsym::picture {

using Edges = std::vector<std::array<int, 2>>;

/// How hard a drawing with bonds of about length 1 is to read. 0 for a clean one.
double clutter(const std::vector<Vec>& points, const Edges& edges);

/// Whether nearly every one of n atoms has three bonds, so that a Schlegel diagram suits.
inline bool is_polyhedron(std::size_t n, const Edges& edges) { return 10 * edges.size() > 14 * n; }

/// Scales the points so that the median edge has length 1.
void normalize(std::vector<Vec>& points, const Edges& edges);

/// The clearest flat view of a connected cage with n atoms: a projection or a Schlegel diagram.
std::vector<Vec> view_cage(int n, const Edges& edges);

/// Gives every atom a 2D position. The input's own are kept, and hydrogens fill the widest gaps.
/// Returns whether it is the view of a cage, in which wedges would mislead.
bool lay_out(chem::Structure& structure, const Deadline& deadline);

}  // namespace wlsym::picture
