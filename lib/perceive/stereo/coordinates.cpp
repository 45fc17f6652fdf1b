#include "perceive/stereo/coordinates.hpp"

#include <algorithm>
#include <cmath>

namespace wlsym::perceive {
namespace {

/// 0 for geometry too close to flat to mean anything.
int sign_of(double value, double least = 0.05) {
  return std::abs(value) < least ? 0 : value > 0 ? 1 : -1;
}

int orientation(const std::array<Vector, 4>& p, double least = 0.05) {
  return -sign_of((p[1] - p[0]).cross(p[2] - p[0]).dot(p[3] - p[0]), least);
}

}  // namespace

Coordinates::Coordinates(const Molecule& molecule)
    : spatial_(is_3d(molecule)), points_(molecule.positions.begin(), molecule.positions.end()) {}

void Coordinates::place_among(int vertex, std::span<const int> atoms) {
  if (!std::ranges::all_of(atoms, [&](int atom) { return placed(atom); })) return;
  Vector sum;
  for (const int atom : atoms) sum += Vector::to(*points_[atom]);
  points_.resize(std::max<std::size_t>(points_.size(), vertex + 1));
  points_[vertex] = (sum / static_cast<double>(atoms.size())).point();
}

void Coordinates::hide(int atom) {
  if (placed(atom)) points_[atom].reset();
}

Vector Coordinates::direction(int from, int to, int height) const {
  Vector way = Vector::between(*points_[from], *points_[to]);
  if (spatial_) return way.unit();
  way.z = 0;
  return (way.unit() + Vector{0, 0, static_cast<double>(height)}).unit();
}

int Coordinates::sign(const StereoElement& element) const { return sign(element, -1, 0); }

int Coordinates::sign(const StereoElement& element, int place, int height) const {
  if (!placed(element.ends[0]) || !placed(element.ends[1])) return 0;
  return solid(element.shape).two_ends ? torsion_sign(element, place, height)
                                       : volume_sign(element, place, height);
}

/// Of the chiral volume. One ligand may have no position: it lies beyond the center from the other
/// three.
int Coordinates::volume_sign(const StereoElement& element, int place, int height) const {
  std::array<Vector, 4> points{};
  int missing = 0;
  for (int i = 0; i < 4; ++i) {
    if (!placed(element.ligands[i])) {
      ++missing;
      continue;
    }
    points[i] = direction(element.ends[0], element.ligands[i]);
    if (i == place) points[i].z = height;
  }
  // A regular tetrahedron has 3.1 here, or 0.77 with a ligand missing, and a three-ring half that.
  const double flat = missing == 0 ? 0.6 : 0.2;
  return missing > 1 ? 0 : height == 0 ? orientation(points, flat) : orientation(points);
}

int Coordinates::torsion_sign(const StereoElement& element, int place, int height) const {
  const Vector axis = direction(element.ends[0], element.ends[1]);
  std::array<Vector, 2> out{};  // from the axis to each end's first ligand
  for (int i = 0; i < 4; ++i) {
    if (!placed(element.ligands[i])) continue;
    const Vector bond = direction(element.end_of(i), element.ligands[i]);
    out[i / 2] += (bond - axis * bond.dot(axis)) * (i % 2 == 0 ? 1 : -1);
  }
  if (height != 0) out[place / 2] = {0, 0, static_cast<double>(place % 2 == 0 ? height : -height)};
  if (!element.chiral()) return sign_of(out[0].dot(out[1]));
  return orientation({out[0], -out[0], axis + out[1], axis - out[1]});
}

}  // namespace wlsym::perceive
