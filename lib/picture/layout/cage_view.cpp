// A cage has no good flat drawing by ring templates, so its model is looked at from many sides.
#include <numbers>

#include "picture/layout/ring_systems.hpp"

namespace wlsym::picture {
namespace {

using molecule::Vector;

Vector perpendicular(Vector axis) {
  const Vector level{-axis.y, axis.x, 0};
  return (level.length() > 1e-9 ? level : Vector{0, -axis.z, axis.y}).unit();
}

/// Seen along `axis`. With `spread` above 0 the cage is opened up at the face that `axis` leaves
/// by, and the higher it is, the more room the outer rings get.
std::vector<Vec> project(const Space& points, const Vector& axis, double spread) {
  const Vector right = perpendicular(axis);
  const Vector up = axis.cross(right);
  std::vector<Vec> flat;
  for (const Vector& point : points) {
    Vec seen{point.dot(right), point.dot(up)};
    if (spread > 0) {
      const double polar = std::atan2(seen.length(), -point.dot(axis));
      seen = Vec::at_angle(seen.angle()) *
             (polar * (1 + spread * std::pow(polar / std::numbers::pi, 4)));
    }
    flat.push_back(seen);
  }
  return flat;
}

/// The normals of a few of its mirror planes.
Space mirror_planes(const Space& points) {
  constexpr double kTolerance = 0.1;
  constexpr std::size_t kMost = 9;
  Space normals;
  for (std::size_t i = 0; i < std::min<std::size_t>(points.size(), 40); ++i) {
    for (std::size_t j = 0; j < i && normals.size() < kMost; ++j) {
      const Vector normal = (points[i] - points[j]).unit();
      const auto has_image = [&](const Vector& point) {
        const Vector image = point - normal * (2 * point.dot(normal));
        return std::ranges::any_of(
            points, [&](const Vector& other) { return (other - image).length() < kTolerance; });
      };
      const auto known = [&](const Vector& other) { return std::abs(other.dot(normal)) > 0.99; };
      if (std::ranges::none_of(normals, known) && std::ranges::all_of(points, has_image))
        normals.push_back(normal);
    }
  }
  return normals;
}

/// With a face as it is, and what lies behind it shifted up and to the right, as one draws a cube.
Points obliquely(const Space& points, const Vector& normal, const Vector& edge) {
  constexpr Vec kShift{0.62, 0.38};
  Points flat;
  for (const Vector& point : points)
    flat.push_back(Vec{point.dot(edge), point.dot(normal.cross(edge))} +
                   kShift * point.dot(normal));
  return flat;
}

/// The outward normal and the way of an edge, of some faces. Two bonds of one atom span a face.
std::vector<std::array<Vector, 2>> faces_of(const Space& space, const Edges& edges) {
  constexpr std::size_t kMost = 40;
  const auto along = [&](std::size_t e) { return space[edges[e][0]] - space[edges[e][1]]; };
  std::vector<std::array<Vector, 2>> faces;
  for (std::size_t i = 0; i < edges.size() && faces.size() < kMost; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto shared = std::ranges::find_first_of(edges[i], edges[j]);
      if (shared == edges[i].end()) continue;
      const Vector normal = along(i).cross(along(j)).unit();
      if (normal.length() > 0.5)
        faces.push_back({normal.dot(space[*shared]) > 0 ? normal : -normal, along(i).unit()});
    }
  }
  return faces;
}

}  // namespace

CageView view_cage(const Space& space, const Edges& edges, const std::vector<Twig>& twigs,
                   const Stance& stance, const Deadline& deadline) {
  constexpr int kLargestSolid = 14;  // up to here, chemists expect to see the body
  constexpr double kMirrorBonus = 0.15;
  constexpr double kFaceBonus = 1.5;
  constexpr double kHydrogenWeight = 0.25;  // most pictures leave them out
  const int n = static_cast<int>(space.size());
  // The cage with its substituents, and with its hydrogens too.
  std::array<Space, 2> bodies{space, space};
  std::array<Edges, 2> bonds{edges, edges};
  for (const Twig& twig : twigs) {
    for (int i = twig.is_hydrogen ? 1 : 0; i < 2; ++i) {
      bonds[i].push_back({twig.atom, static_cast<int>(bodies[i].size())});
      bodies[i].push_back(space[twig.atom] + twig.way);
    }
  }
  CageView best;
  double least = 0;
  const auto keep = [&](double score, const Vector& axis, const Points& flat, double scale) {
    deadline.check();
    if (!best.points.empty() && score >= least) return false;
    least = score;
    best = {};
    for (int i = 0; i < n; ++i)
      best.points.push_back({flat[i].x, flat[i].y, space[i].dot(axis) * scale});
    return true;
  };
  const auto consider_projection = [&](const Vector& axis, double bonus) {
    Points flat = project(space, axis, 0);
    const double scale = normalize(flat, edges);
    double score = -bonus;
    if (stance.up.length() > 0)
      score += 8 * std::pow(std::abs(axis.dot(stance.up)) - 0.25, 2) +
               8 * std::pow(std::abs(axis.dot(stance.along)) - 0.85, 2);
    for (int i = 0; i < (twigs.empty() ? 1 : 2); ++i) {
      Points seen = project(bodies[i], axis, 0);
      for (Vec& point : seen) point = point * scale;
      score += (i == 0 ? 1 : kHydrogenWeight) * clutter(seen, bonds[i]);
    }
    if (!keep(score, axis, flat, scale)) return;
    for (const Twig& twig : twigs) {
      const Vec way = project({twig.way}, axis, 0)[0];
      best.twigs.push_back({way.x, way.y, twig.way.dot(axis)});
    }
  };
  const auto consider_distorted = [&](const Vector& axis, Points flat) {
    const double scale = normalize(flat, edges);
    keep(clutter(flat, edges) - kFaceBonus, axis * -1, flat, scale);
  };
  const int directions = n <= 40 ? 600 : 20;
  for (int i = 0; i < directions; ++i) {
    const double z = (i + 0.5) / directions;
    const Vec around =
        Vec::at_angle(i * std::numbers::pi * (3 - std::sqrt(5))) * std::sqrt(1 - z * z);
    const Vector axis{around.x, around.y, z};
    consider_projection(axis.dot(stance.up) < 0 ? -axis : axis, 0);
  }
  for (const Vector& normal : n <= 40 ? mirror_planes(space) : Space()) {
    for (int degrees = 0; degrees < 180; degrees += 3) {
      const Vec turn = Vec::at_angle(degrees * kDegree);
      const Vector axis =
          perpendicular(normal) * turn.x + normal.cross(perpendicular(normal)) * turn.y;
      consider_projection(axis, kMirrorBonus);
    }
  }
  if (!is_polyhedron(n, edges)) return best;
  for (const auto& [normal, edge] : faces_of(space, edges)) {
    if (n <= kLargestSolid) {
      consider_distorted(normal, obliquely(space, normal, edge));
      continue;
    }
    for (const double spread : {0.01, 0.3, 0.6, 1.0, 2.0})
      consider_distorted(normal, project(space, normal, spread));
  }
  return best;
}

}  // namespace wlsym::picture
