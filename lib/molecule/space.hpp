#pragma once

#include <algorithm>
#include <cmath>

#include "wlsym/molecule.hpp"

/// Geometry in space, in Å.
namespace wlsym::chem {

struct Vector {
  double x = 0, y = 0, z = 0;

  static Vector between(const Point& a, const Point& b) {
    return {b[0] - a[0], b[1] - a[1], b[2] - a[2]};
  }

  Vector operator+(Vector v) const { return {x + v.x, y + v.y, z + v.z}; }
  Vector operator-(Vector v) const { return {x - v.x, y - v.y, z - v.z}; }
  Vector operator*(double k) const { return {x * k, y * k, z * k}; }
  [[nodiscard]] double dot(Vector v) const { return x * v.x + y * v.y + z * v.z; }
  [[nodiscard]] Vector cross(Vector v) const {
    return {y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x};
  }
  [[nodiscard]] double length() const { return std::sqrt(dot(*this)); }
  [[nodiscard]] Vector unit() const { return *this * (1 / std::max(1e-9, length())); }
};

inline double distance(const Point& a, const Point& b) { return Vector::between(a, b).length(); }

/// Whether all atoms lie at about one z, as in a drawing, or there are no positions.
bool is_flat(const Molecule& molecule);

/// Whether the positions are a geometry and no drawing. A planar molecule such as benzene may be
/// flat, so then its input must call it 3D, and it must have no stereo marks.
bool is_3d(const Molecule& molecule);

}  // namespace wlsym::chem
