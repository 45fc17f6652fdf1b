#pragma once

#include <string>
#include <vector>

#include "molecule/space.hpp"
#include "wlsym/symmetry.hpp"

namespace wlsym::picture {

/// The axes, planes or center that the group takes into each other. Each element's operation turns
/// about its way by a share of a full turn, and may then reflect along it.
struct ElementClass {
  std::string name;  ///< such as "C_2′" or "σ_{v}", as rich_text() takes it
  int order;         ///< of the turn: 1 for a plane, and 0 for any angle
  bool reflects;
  std::vector<molecule::Vector> ways;  ///< the direction of each axis, or the normal of each plane

  [[nodiscard]] bool is_plane() const { return order == 1; }
  [[nodiscard]] bool is_center() const { return order == 2 && reflects; }
  /// "15 C_2", or for one alone its name.
  [[nodiscard]] std::string title() const;
};

/// As character tables have them: proper axes, the center, improper axes and planes. An axis is
/// listed once for each kind, with its highest order. `group` has its operations and clean
/// positions, on the standard axes.
std::vector<ElementClass> element_classes(const PointGroup& group);

}  // namespace wlsym::picture
