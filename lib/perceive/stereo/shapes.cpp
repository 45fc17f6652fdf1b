#include "perceive/stereo/shapes.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <tuple>

namespace wlsym::perceive {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr Places kIdentity{0, 1, 2, 3, 4, 5};

/// A point at this angle from the top, and this angle around it, counterclockwise from above.
Vector at(double down, double around) {
  constexpr double kRadian = std::numbers::pi / 180;
  const double radius = std::sin(down * kRadian);
  return {radius * std::cos(around * kRadian), radius * std::sin(around * kRadian),
          std::cos(down * kRadian)};
}

/// In the order of Shape. From the first point of a shape that is not flat, the next ones run
/// counterclockwise, as in a SMILES.
std::vector<Solid> table() {
  const Vector top = at(0, 0);
  const Vector bottom = at(180, 0);
  const std::vector tetrahedron{top, at(109.4712206, 0), at(109.4712206, 120),
                                at(109.4712206, 240)};
  const std::vector flat{at(30, 0), at(30, 180), at(150, 0), at(150, 180)};
  const std::vector crossed{at(30, 0), at(30, 180), at(150, 270), at(150, 90)};
  return {
      {"center", tetrahedron},
      {"face of the π ligand", tetrahedron},
      {"double bond", flat, true},
      {"amide", flat, true},
      {"allene", crossed, true},
      {"axis", crossed, true},
      {"T-shaped center", {at(90, 0), at(90, 90), at(90, 180)}, false, {90, 180, 270}},
      {"square plane",
       {at(90, 0), at(90, 90), at(90, 180), at(90, 270)},
       false,
       {45, 135, 225, 315}},
      {"seesaw", {top, at(90, 0), at(90, 105), bottom}, false, {90, 330, 30, 270}},
      {"trigonal bipyramid",
       {top, at(90, 0), at(90, 120), at(90, 240), bottom},
       false,
       {90, 180, 330, 30, 270}},
      {"square pyramid",
       {top, at(100, 0), at(100, 90), at(100, 180), at(100, 270)},
       false,
       {90, 210, 330, 30, 150}},
      {"octahedron",
       {top, at(90, 0), at(90, 90), at(90, 180), at(90, 270), bottom},
       false,
       {90, 210, 330, 30, 150, 270}},
  };
}

/// Positive if a rotation comes nearer than a reflection to taking `to[places[i]]` to `from[i]`.
double orientation(std::span<const Vector> from, std::span<const Vector> to, const Places& places) {
  Matrix covariance;
  for (std::size_t i = 0; i < from.size(); ++i) covariance += Matrix::outer(from[i], to[places[i]]);
  return covariance.determinant();
}

using Angles = std::array<std::array<double, 6>, 6>;

Angles angles_between(std::span<const Vector> points) {
  Angles angles{};
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      angles[i][j] = angles[j][i] = angle(points[i].point(), {}, points[j].point());
  }
  return angles;
}

/// The sum of squares, or something past `enough`.
double error(const Angles& ideal, const Angles& real, const Places& places, int size,
             double enough) {
  double sum = 0;
  for (int i = 1; i < size && sum <= enough; ++i) {
    for (int j = 0; j < i; ++j) sum += std::pow(ideal[i][j] - real[places[i]][places[j]], 2);
  }
  return sum;
}

double root_mean(double error, int size) { return std::sqrt(2 * error / (size * (size - 1))); }

void find_motions(Solid& shape) {
  constexpr double kRounding = 1e-6;
  const Angles angles = angles_between(shape.points);
  Places places = kIdentity;
  do {
    if (error(angles, angles, places, shape.size(), kRounding) > kRounding) continue;
    const bool proper = orientation(shape.points, shape.points, places) > -kRounding;
    shape.motions.push_back({places, proper});
    shape.chiral |= !proper;
  } while (std::next_permutation(places.begin(), places.begin() + shape.size()));
}

void find_cosets(Solid& shape) {
  Places places = kIdentity;
  do {
    const auto lowers = [&](const Solid::Motion& motion) {
      return motion.proper && std::ranges::lexicographical_compare(
                                  motion.places, places, {}, [&](int at) { return places[at]; });
    };
    if (std::ranges::none_of(shape.motions, lowers)) shape.cosets.push_back(places);
  } while (std::next_permutation(places.begin(), places.begin() + shape.size()));
}

}  // namespace

bool Solid::opposite(int a, int b) const { return points[a].dot(points[b]) < -0.9; }

const Solid& solid(Shape shape) {
  static const std::vector<Solid> solids = [] {
    std::vector<Solid> all = table();
    std::ranges::for_each(all, find_motions);
    std::ranges::for_each(all, find_cosets);
    return all;
  }();
  return solids[static_cast<int>(shape)];
}

Ligands moved(const Ligands& ligands, const Places& places) {
  Ligands result{};
  for (std::size_t i = 0; i < places.size(); ++i) result[i] = ligands[places[i]];
  return result;
}

Ligands least_rotation(Shape shape, const Ligands& ligands) {
  Ligands least = ligands;
  for (const Solid::Motion& motion : solid(shape).motions) {
    if (motion.proper) least = std::min(least, moved(ligands, motion.places));
  }
  return least;
}

std::vector<Ligands> arrangements(Shape shape, const Ligands& ligands) {
  std::set<Ligands> found;
  for (const Places& places : solid(shape).cosets)
    found.insert(least_rotation(shape, moved(ligands, places)));
  return {found.begin(), found.end()};
}

int parity(Ligands from, const Ligands& to) {
  int sign = 1;
  for (int i = 0; i < 4; ++i) {
    const auto found = std::find(from.begin() + i, from.begin() + 4, to[i]);
    if (found == from.begin() + 4) return 0;
    if (found != from.begin() + i) sign = -sign;
    std::swap(*found, from[i]);
  }
  return sign;
}

double misfit(Shape shape, std::span<const Vector> directions) {
  const Solid& ideal = solid(shape);
  return root_mean(error(angles_between(ideal.points), angles_between(directions), kIdentity,
                         ideal.size(), kEndless),
                   ideal.size());
}

Fit fit_shape(Shape shape, const Ligands& ligands, std::span<const Vector> directions) {
  const Solid& ideal = solid(shape);
  const Angles wanted = angles_between(ideal.points);
  const Angles real = angles_between(directions);
  double least = kEndless;
  Places best = kIdentity;
  Places places = kIdentity;
  do {
    const double sum = error(wanted, real, places, ideal.size(), least);
    if (sum < least) std::tie(least, best) = std::pair(sum, places);
  } while (std::next_permutation(places.begin(), places.begin() + ideal.size()));

  // Angles cannot tell an arrangement from its mirror image.
  Ligands found = moved(ligands, best);
  if (ideal.chiral && orientation(ideal.points, directions, best) < 0)
    found = moved(found, std::ranges::find(ideal.motions, false, &Solid::Motion::proper)->places);
  return {shape, found, root_mean(least, ideal.size())};
}

}  // namespace wlsym::perceive
