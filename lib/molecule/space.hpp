#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "wlsym/molecule.hpp"

/// Geometry in space, in Å.
namespace wlsym::molecule {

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

inline Point operator+(const Point& point, Vector step) {
  return {point[0] + step.x, point[1] + step.y, point[2] + step.z};
}

/// The angle at `corner`, in degrees.
inline double angle(const Point& a, const Point& corner, const Point& b) {
  const double cosine = Vector::between(corner, a).unit().dot(Vector::between(corner, b).unit());
  return std::acos(std::clamp(cosine, -1.0, 1.0)) * 180 / std::numbers::pi;
}

inline constexpr double kBohr = 0.529177211;
/// The provenance of coordinates that were converted to Å.
inline constexpr const char* kFromBohr = "coordinates: in bohr";

/// The box that a crystal or a simulation repeats.
struct Cell {
  std::array<Vector, 3> edges{};
  std::array<bool, 3> periodic{true, true, true};

  [[nodiscard]] double volume() const { return edges[0].cross(edges[1]).dot(edges[2]); }
  /// Its product with a position is that position's fraction of this edge.
  [[nodiscard]] Vector dual(int axis) const {
    return edges[(axis + 1) % 3].cross(edges[(axis + 2) % 3]) * (1 / volume());
  }
  [[nodiscard]] Point fractions(const Point& point) const {
    const Vector v = Vector::between({}, point);
    return {dual(0).dot(v), dual(1).dot(v), dual(2).dot(v)};
  }
  [[nodiscard]] Vector step(const Point& fractions) const {
    return edges[0] * fractions[0] + edges[1] * fractions[1] + edges[2] * fractions[2];
  }
};

/// Whether all atoms lie at about one z, as in a drawing, or there are no positions.
bool is_flat(const Molecule& molecule);

/// Whether the positions are a geometry and no drawing. A planar molecule such as benzene may be
/// flat, so then its input must call it 3D, and it must have no stereo marks. A drawing
/// with wedges may have a few atoms off the page.
bool is_3d(const Molecule& molecule);

}  // namespace wlsym::molecule
