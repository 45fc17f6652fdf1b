// A cage has no good flat drawing by ring templates. So it is built in space from its bonds alone,
// and looked at from many sides.
#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <numbers>

#include "depict/layout.hpp"

namespace wlsym::picture {
namespace {

using Eigen::Vector3d;
using Space = std::vector<Vector3d>;

/// The distance that two atoms should have in space, from the number of bonds between them.
Eigen::MatrixXd target_distances(int n, const Edges& edges) {
  Eigen::MatrixXd steps = Eigen::MatrixXd::Constant(n, n, n);
  steps.diagonal().setZero();
  for (const auto& [a, b] : edges) steps(a, b) = steps(b, a) = 1;
  for (int k = 0; k < n; ++k) {
    for (int j = 0; j < n; ++j) {
      for (int i = 0; i < n; ++i) steps(i, j) = std::min(steps(i, j), steps(i, k) + steps(k, j));
    }
  }
  return steps.unaryExpr([](double d) { return std::pow(d, 0.7); });
}

/// Classical scaling for a start, then stress majorization.
Space embed(int n, const Edges& edges) {
  const Eigen::MatrixXd target = target_distances(n, edges);
  Eigen::MatrixXd gram = -0.5 * target.cwiseAbs2();
  gram.rowwise() -= gram.colwise().mean().eval();
  gram.colwise() -= gram.rowwise().mean().eval();
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(gram);
  Space points(n);
  for (int i = 0; i < n; ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      const int k = std::max(0, n - 1 - axis);
      points[i][axis] = solver.eigenvectors()(i, k) * std::sqrt(std::abs(solver.eigenvalues()[k])) +
                        0.02 * std::sin(7.0 * i + 3.0 * axis * (i + 1));
    }
  }
  for (int sweep = 0; sweep < 200; ++sweep) {
    for (int i = 0; i < n; ++i) {
      Vector3d sum = Vector3d::Zero();
      double weights = 0;
      for (int j = 0; j < n; ++j) {
        if (j == i) continue;
        const double weight = 1 / (target(i, j) * target(i, j) * target(i, j));
        sum += weight * (points[j] + target(i, j) * (points[i] - points[j]).normalized());
        weights += weight;
      }
      points[i] = sum / weights;
    }
  }
  Vector3d center = Vector3d::Zero();
  for (const Vector3d& point : points) center += point / n;
  for (Vector3d& point : points) point -= center;
  return points;
}

/// Seen along `axis`. With `spread` above 0 the cage is opened up at the face that `axis` leaves
/// by, and the higher it is, the more room the outer rings get.
std::vector<Vec> project(const Space& points, const Vector3d& axis, double spread) {
  const Vector3d right = axis.unitOrthogonal();
  const Vector3d up = axis.cross(right);
  std::vector<Vec> flat;
  for (const Vector3d& point : points) {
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

/// Turns the drawing so that its outermost atom is at the top.
void stand_upright(std::vector<Vec>& points) {
  const Vec turn =
      Vec::at_angle(std::numbers::pi / 2 - std::ranges::max(points, {}, &Vec::length).angle());
  for (Vec& p : points) p = {p.x * turn.x - p.y * turn.y, p.x * turn.y + p.y * turn.x};
}

}  // namespace

std::vector<Vec> view_cage(int n, const Edges& edges) {
  const Space space = embed(n, edges);
  std::vector<Vec> best;
  double least = 0;
  const auto consider = [&](const Vector3d& axis, double spread) {
    std::vector<Vec> flat = project(space, axis, spread);
    normalize(flat, edges);
    const double score = clutter(flat, edges);
    if (best.empty() || score < least) std::tie(best, least) = std::pair(std::move(flat), score);
  };
  const int directions = n <= 40 ? 600 : 20;
  for (int i = 0; i < directions; ++i) {
    const double z = (i + 0.5) / directions;
    const Vec around =
        Vec::at_angle(i * std::numbers::pi * (3 - std::sqrt(5))) * std::sqrt(1 - z * z);
    consider({around.x, around.y, z}, 0);
  }
  // Two bonds of one atom span a face.
  int faces = 0;
  for (std::size_t i = 0; is_polyhedron(n, edges) && i < edges.size() && faces < 40; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto shared = std::ranges::find_first_of(edges[i], edges[j]);
      if (shared == edges[i].end()) continue;
      const auto along = [&](std::size_t e) -> Vector3d {
        return space[edges[e][0]] - space[edges[e][1]];
      };
      const Vector3d normal = along(i).cross(along(j)).normalized();
      if (normal.norm() < 0.5) continue;
      ++faces;
      for (const double spread : {0.01, 0.3, 0.6, 1.0, 2.0}) {
        consider(normal.dot(space[*shared]) > 0 ? normal : Vector3d(-normal), spread);
      }
    }
  }
  stand_upright(best);
  return best;
}

}  // namespace wlsym::picture
