#pragma once

#include <map>
#include <optional>
#include <vector>

#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {

/// All that hangs by one bond on some central atoms.
struct Branch {
  int anchor;              ///< the central atom
  int root;                ///< its neighbor
  std::vector<int> atoms;  ///< in canonical order, so those of like branches correspond
  wl::VertexColor kind;    ///< the same for like branches

  [[nodiscard]] Vec way(const Points& points) const {
    return (points[root] - points[anchor]).unit();
  }
  void move(Points& points, const Isometry& motion) const {
    for (const int atom : atoms) points[atom] = motion(points[atom]);
  }
  /// Turns it about its anchor.
  void aim(Points& points, Vec new_way, bool mirrors = false) const {
    move(points, Isometry::between(points[anchor], way(points), points[anchor], new_way, mirrors));
  }
};

/// What lies beyond a bond that is in no ring, in no order.
Branch branch_beyond(const Skeleton& skeleton, int anchor, int root);

/// Nothing if a part of the rest hangs by two bonds.
std::optional<std::vector<Branch>> branches_of(const Skeleton& skeleton,
                                               const std::vector<int>& center);

/// The graph of some atoms, in this order.
wl::ColoredGraph subgraph(const Skeleton& skeleton, const std::vector<int>& atoms,
                          std::vector<wl::VertexColor> colors);

/// `points` with the ring system `center` drawn as `drawn`, and each branch where it has most room.
/// A branch whose root is among `ways` goes about that way.
Points regrown(const Skeleton& skeleton, Points points, const std::vector<int>& center,
               const Points& drawn, const std::map<int, Vec>& ways, const Deadline& deadline);

inline constexpr int kMostUntangled = 150;  ///< atoms; each move takes time in their square

/// Mirrors branches about their bonds for as long as that clears or stretches the drawing.
void untangle(const Skeleton& skeleton, Points& points, const Deadline& deadline);

/// The same drawing with its branches bent, stretched, mirrored and swapped so that they lie clear
/// of each other. Nothing if they do already, or if no better one is found. The bonds of `pinned`
/// atoms keep their directions.
std::optional<Points> relieved(const Skeleton& skeleton, Points points, std::span<const int> pinned,
                               const Deadline& deadline);

}  // namespace wlsym::picture
