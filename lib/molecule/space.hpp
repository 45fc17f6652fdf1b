#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>

#include "wlsym/molecule.hpp"

/// Geometry in space, in Å.
namespace wlsym::molecule {

/// For all arithmetic in space. A Point, which the public headers use, only stores a position.
struct Vector {
  double x = 0, y = 0, z = 0;

  /// From the origin.
  static Vector to(const Point& point) { return {point[0], point[1], point[2]}; }
  static Vector between(const Point& a, const Point& b) { return to(b) - to(a); }
  [[nodiscard]] Point point() const { return {x, y, z}; }

  Vector operator+(Vector v) const { return {x + v.x, y + v.y, z + v.z}; }
  Vector operator-(Vector v) const { return {x - v.x, y - v.y, z - v.z}; }
  Vector operator-() const { return {-x, -y, -z}; }
  Vector operator*(double k) const { return {x * k, y * k, z * k}; }
  Vector operator/(double k) const { return {x / k, y / k, z / k}; }
  Vector& operator+=(Vector v) { return *this = *this + v; }
  Vector& operator-=(Vector v) { return *this = *this - v; }
  [[nodiscard]] double dot(Vector v) const { return x * v.x + y * v.y + z * v.z; }
  [[nodiscard]] Vector cross(Vector v) const {
    return {y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x};
  }
  [[nodiscard]] double square() const { return dot(*this); }
  [[nodiscard]] double length() const { return std::sqrt(square()); }
  [[nodiscard]] Vector unit() const { return *this * (1 / std::max(1e-9, length())); }
};

/// A linear map of space, by its rows. It starts as 0.
struct Matrix {
  Vector x, y, z;

  static Matrix identity() { return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}; }
  /// a bᵀ
  static Matrix outer(Vector a, Vector b) { return {b * a.x, b * a.y, b * a.z}; }
  /// Row by row, as the public headers hold it.
  [[nodiscard]] std::array<double, 9> entries() const {
    return {x.x, x.y, x.z, y.x, y.y, y.z, z.x, z.y, z.z};
  }

  Matrix operator+(const Matrix& m) const { return {x + m.x, y + m.y, z + m.z}; }
  Matrix operator-(const Matrix& m) const { return {x - m.x, y - m.y, z - m.z}; }
  Matrix operator-() const { return {-x, -y, -z}; }
  Matrix operator*(double k) const { return {x * k, y * k, z * k}; }
  Vector operator*(Vector v) const { return {x.dot(v), y.dot(v), z.dot(v)}; }
  Matrix operator*(const Matrix& m) const {
    const auto row = [&](Vector v) { return m.x * v.x + m.y * v.y + m.z * v.z; };
    return {row(x), row(y), row(z)};
  }
  Matrix& operator+=(const Matrix& m) { return *this = *this + m; }
  [[nodiscard]] Matrix transposed() const {
    return {{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}};
  }
  /// The sum of the products of their entries.
  [[nodiscard]] double dot(const Matrix& m) const { return x.dot(m.x) + y.dot(m.y) + z.dot(m.z); }
  [[nodiscard]] double trace() const { return x.x + y.y + z.z; }
  [[nodiscard]] double determinant() const { return x.cross(y).dot(z); }
};

inline Vector centroid(std::span<const Point> points) {
  Vector sum;
  for (const Point& point : points) sum += Vector::to(point);
  return sum / std::max(1.0, static_cast<double>(points.size()));
}

inline double distance(const Point& a, const Point& b) { return Vector::between(a, b).length(); }

inline Point operator+(const Point& point, Vector step) {
  return (Vector::to(point) + step).point();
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
    const Vector v = Vector::to(point);
    return {dual(0).dot(v), dual(1).dot(v), dual(2).dot(v)};
  }
  [[nodiscard]] Vector step(const Point& fractions) const {
    return edges[0] * fractions[0] + edges[1] * fractions[1] + edges[2] * fractions[2];
  }
};

/// Whether all atoms lie at about one z, as in a drawing, or there are no positions.
bool is_flat(const Molecule& molecule);

/// Whether the positions are a geometry and no drawing. A planar molecule such as benzene may be
/// flat. Then its input must call it 3D, and it must have no stereo marks, real bond lengths, and
/// no atom that cannot be flat. A drawing with wedges may have a few atoms off the page.
bool is_3d(const Molecule& molecule);

}  // namespace wlsym::molecule
