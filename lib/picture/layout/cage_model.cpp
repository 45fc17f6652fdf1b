// Builds a cage in space from its bonds alone: classical scaling for a start, and then stress
// majorization. A fused ring can settle exo or endo, so a small cage gets several starts.
#include <Eigen/Eigenvalues>
#include <random>

#include "picture/layout/ring_systems.hpp"

namespace wlsym::picture {
namespace {

/// Moves the points toward the `target` distances, and returns the stress that is left.
double majorize(Space& points, const Eigen::MatrixXd& target, const Deadline& deadline) {
  constexpr int kLargestPuckered = 12;
  constexpr double kContact = 1.95;  // in bonds, as across a gauche conformation
  const int n = static_cast<int>(points.size());
  double stress = 0;
  for (int sweep = 0; sweep < 200; ++sweep) {
    deadline.check();
    stress = 0;
    for (int i = 0; i < n; ++i) {
      molecule::Vector sum;
      double weights = 0;
      for (int j = 0; j < n; ++j) {
        // In the end only bonds and angles hold a small cage, so that its bridges pucker.
        const bool loose = n <= kLargestPuckered && sweep >= 60 && target(i, j) > kContact;
        const double wanted = loose ? kContact : target(i, j);
        const double length = (points[i] - points[j]).length();
        if (j == i || (loose && length > kContact)) continue;
        const double weight = 1 / (wanted * wanted * wanted);
        sum += (points[j] + (points[i] - points[j]) * (wanted / std::max(length, 1e-9))) * weight;
        weights += weight;
        stress += weight * (length - wanted) * (length - wanted);
      }
      points[i] = sum / weights;
    }
  }
  molecule::Vector center;
  for (const molecule::Vector& point : points) center += point / n;
  for (molecule::Vector& point : points) point -= center;
  return stress;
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

std::optional<Space> build_cage(int n, const Edges& edges,
                                const std::function<bool(const Space&)>& fits,
                                const Deadline& deadline) {
  const int starts = n <= 20 ? 16 : 1;
  const Eigen::MatrixXd target =
      steps_between(n, edges).unaryExpr([](double d) { return std::pow(d, 0.7); });
  const Eigen::MatrixX3d start = scaled(target);
  std::minstd_rand chance;  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same picture in every run
  std::optional<Space> best;
  double least = 0;
  for (int attempt = 0; attempt < starts; ++attempt) {
    const auto shake = [&] {
      return (static_cast<double>(chance() % 201) - 100) * (attempt == 0 ? 2e-4 : 1e-2);
    };
    Space points(n);
    for (int i = 0; i < n; ++i)
      points[i] = {start(i, 0) + shake(), start(i, 1) + shake(), start(i, 2) + shake()};
    const double stress = majorize(points, target, deadline);
    if (fits(points) && (!best || stress < least - 1e-3))
      std::tie(best, least) = std::pair(std::move(points), stress);
  }
  return best;
}

}  // namespace wlsym::picture
