// A cage has no good flat drawing by ring templates. So it is built in space from its bonds alone,
// and looked at from many sides.
#include <Eigen/Eigenvalues>
#include <numbers>

#include "molecule/space.hpp"
#include "picture/layout/ring_systems.hpp"

namespace wlsym::picture {
namespace {

using molecule::Vector;
using Space = std::vector<Vector>;

Vector perpendicular(Vector axis) {
  const Vector level{-axis.y, axis.x, 0};
  return (level.length() > 1e-9 ? level : Vector{0, -axis.z, axis.y}).unit();
}

/// Classical scaling for a start, then stress majorization.
Space embed(int n, const Edges& edges, const Deadline& deadline) {
  const Eigen::MatrixXd target =
      steps_between(n, edges).unaryExpr([](double d) { return std::pow(d, 0.7); });
  const Eigen::MatrixX3d start = scaled(target);
  Space points(n);
  for (int i = 0; i < n; ++i) {
    const auto shaken = [&](int axis) {
      return start(i, axis) + 0.02 * std::sin(7.0 * i + 3.0 * axis * (i + 1));
    };
    points[i] = {shaken(0), shaken(1), shaken(2)};
  }
  for (int sweep = 0; sweep < 200; ++sweep) {
    deadline.check();
    for (int i = 0; i < n; ++i) {
      Vector sum;
      double weights = 0;
      for (int j = 0; j < n; ++j) {
        if (j == i) continue;
        const double weight = 1 / (target(i, j) * target(i, j) * target(i, j));
        sum += (points[j] + (points[i] - points[j]).unit() * target(i, j)) * weight;
        weights += weight;
      }
      points[i] = sum / weights;
    }
  }
  Vector center;
  for (const Vector& point : points) center += point / n;
  for (Vector& point : points) point -= center;
  return points;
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

Eigen::MatrixX3d scaled(const Eigen::MatrixXd& distances) {
  Eigen::MatrixXd gram = -0.5 * distances.cwiseAbs2();
  gram.rowwise() -= gram.colwise().mean().eval();
  gram.colwise() -= gram.rowwise().mean().eval();
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(gram);
  Eigen::MatrixX3d points(gram.rows(), 3);
  for (int axis = 0; axis < 3; ++axis) {
    const Eigen::Index k = std::max<Eigen::Index>(0, gram.rows() - 1 - axis);
    points.col(axis) = solver.eigenvectors().col(k) * std::sqrt(std::abs(solver.eigenvalues()[k]));
  }
  return points;
}

CageView view_cage(int n, const Edges& edges, const Deadline& deadline) {
  constexpr int kLargestSolid = 14;  // up to here, chemists expect to see the body
  constexpr double kMirrorBonus = 0.15;
  constexpr double kFaceBonus = 1.5;
  const Space space = embed(n, edges, deadline);
  CageView best;
  double least = 0;
  const auto consider = [&](const Vector& axis, Points flat, double bonus) {
    deadline.check();
    normalize(flat, edges);
    const double score = clutter(flat, edges) - bonus;
    if (!best.points.empty() && score >= least) return;
    least = score;
    best = {std::move(flat), {}};
    for (const Vector& point : space) best.depths.push_back(point.dot(axis));
  };
  const int directions = n <= 40 ? 600 : 20;
  for (int i = 0; i < directions; ++i) {
    const double z = (i + 0.5) / directions;
    const Vec around =
        Vec::at_angle(i * std::numbers::pi * (3 - std::sqrt(5))) * std::sqrt(1 - z * z);
    const Vector axis{around.x, around.y, z};
    consider(axis, project(space, axis, 0), 0);
  }
  for (const Vector& normal : n <= 40 ? mirror_planes(space) : Space()) {
    for (int degrees = 0; degrees < 180; degrees += 3) {
      const Vec turn = Vec::at_angle(degrees * kDegree);
      const Vector axis =
          perpendicular(normal) * turn.x + normal.cross(perpendicular(normal)) * turn.y;
      consider(axis, project(space, axis, 0), kMirrorBonus);
    }
  }
  if (!is_polyhedron(n, edges)) return best;
  for (const auto& [normal, edge] : faces_of(space, edges)) {
    if (n <= kLargestSolid) {
      consider(normal, obliquely(space, normal, edge), kFaceBonus);
      continue;
    }
    for (const double spread : {0.01, 0.3, 0.6, 1.0, 2.0})
      consider(normal, project(space, normal, spread), kFaceBonus);
  }
  return best;
}

}  // namespace wlsym::picture
