#pragma once

#include <optional>
#include <span>
#include <vector>

#include "perceive/stereo/elements.hpp"

namespace wlsym::perceive {

/// +1 for a wedge, -1 for a hash, and 0 for any other mark.
inline int lift(BondMark mark) {
  return mark == BondMark::wedge ? 1 : mark == BondMark::hash ? -1 : 0;
}

/// How a wedge or hash raises the other atom of a bond, if it belongs to `end`, and else 0. A
/// dative bond starts at its ligand, but its wedge belongs to the metal.
inline int height_from(const Bond& bond, int end) {
  if (bond.order == BondOrder::dative) return bond.to == end ? -lift(bond.mark) : 0;
  return bond.from == end ? lift(bond.mark) : 0;
}

/// What the positions of a geometry or a drawing say of stereo. A sign is +1 if a binary element
/// lies as its ligands are listed, -1 if the other way, and 0 if the positions do not tell.
class Coordinates {
 public:
  explicit Coordinates(const Molecule& molecule);

  [[nodiscard]] bool spatial() const { return spatial_; }
  [[nodiscard]] bool placed(int vertex) const {
    return vertex >= 0 && vertex < std::ssize(points_) && points_[vertex].has_value();
  }
  /// Puts a vertex at the middle of these atoms, if they are placed.
  void place_among(int vertex, std::span<const int> atoms);
  /// An atom that a drawing does not show has no position.
  void hide(int atom);

  /// Of length 1. In a drawing, `to` is raised by `height`.
  [[nodiscard]] Vector direction(int from, int to, int height = 0) const;
  /// From the positions alone. A drawing has one only for a flat shape.
  [[nodiscard]] int sign(const StereoElement& element) const;
  /// In a drawing with the ligand at `place` raised by `height`.
  [[nodiscard]] int sign(const StereoElement& element, int place, int height) const;

 private:
  [[nodiscard]] int volume_sign(const StereoElement& element, int place, int height) const;
  [[nodiscard]] int torsion_sign(const StereoElement& element, int place, int height) const;

  bool spatial_;
  std::vector<std::optional<Point>> points_;
};

}  // namespace wlsym::perceive
