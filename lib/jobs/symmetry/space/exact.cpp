#include "jobs/symmetry/space/groups.hpp"

#include <fmt/format.h>

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <algorithm>
#include <numbers>
#include <numeric>

#include "jobs/rmsd/fit/overlap.hpp"

namespace wlsym::jobs::space {
namespace {

constexpr double kRounding = 1e-6;

Eigen::Matrix3d for_eigen(const Matrix& matrix) {
  return Eigen::Matrix3d(matrix.transposed().entries().data());
}

std::vector<Vector> averaged(const std::vector<Vector>& points, const std::vector<Motion>& group,
                             const Deadline& deadline) {
  std::vector<Vector> sums(points.size());
  for (const Motion& motion : group) {
    deadline.check();
    const Matrix share = motion.matrix * (1 / static_cast<double>(group.size()));
    for (std::size_t i = 0; i < points.size(); ++i) sums[motion.image[i]] += share * points[i];
  }
  return sums;
}

/// A turn by k/n of a circle about an axis, and unless it is proper a reflection across that.
struct Element {
  Vector axis;
  int k;
  int n;
  bool proper;

  Element(const Motion& motion, std::size_t group_order) : proper(motion.proper) {
    const Eigen::AngleAxisd turn(for_eigen(proper ? motion.matrix : -motion.matrix));
    axis = {turn.axis().x(), turn.axis().y(), turn.axis().z()};
    double share = turn.angle() / (2 * std::numbers::pi) + (proper ? 0 : 0.5);
    const double lead = std::abs(axis.z) > kRounding   ? axis.z
                        : std::abs(axis.x) > kRounding ? axis.x
                                                       : axis.y;
    if (lead < 0) std::tie(axis, share) = std::pair(-axis, 1 - share);
    const int whole = 2 * static_cast<int>(group_order);
    const int steps = static_cast<int>(std::lround(share * whole)) % whole;
    k = steps / std::gcd(steps, whole);
    n = whole / std::gcd(steps, whole);
    if (n == (proper ? 1 : 2)) axis = {};
  }

  [[nodiscard]] bool has_axis() const { return axis.square() > 0; }
  [[nodiscard]] std::string name() const {
    if (n == 1) return proper ? "E" : "sigma";
    if (n == 2 && !proper) return "i";
    const int power = !proper && k % 2 == 0 ? k + n : k;
    return fmt::format("{}{}{}", proper ? 'C' : 'S', n,
                       power == 1 ? "" : fmt::format("^{}", power));
  }
};

}  // namespace

std::vector<Vector> symmetrize(const std::vector<Vector>& points, std::vector<Motion>& group,
                               const Deadline& deadline) {
  constexpr int kRounds = 40;
  std::vector<Vector> exact = points;
  for (int round = 0; round < kRounds; ++round) {
    const auto rough = [](const Motion& motion) { return motion.misfit.worst > 1e-8; };
    if (std::ranges::none_of(group, rough)) break;
    exact = averaged(exact, group, deadline);
    for (Motion& motion : group) {
      deadline.check();
      motion.fit(exact);
    }
  }
  // The group is exact now, and may still be turned a little to come nearer.
  for (int round = 0; round < kRounds; ++round) {
    exact = averaged(points, group, deadline);
    Matrix covariance;
    for (std::size_t i = 0; i < points.size(); ++i)
      covariance += Matrix::outer(points[i], exact[i]);
    const Matrix turn = fit::best_rotation(covariance);
    if (turn.dot(covariance) - covariance.trace() < 1e-9 || round + 1 == kRounds) break;
    for (Motion& motion : group) motion.matrix = turn * motion.matrix * turn.transposed();
  }
  return exact;
}

Matrix principal_axes(const std::vector<Vector>& points) {
  Matrix spread;
  for (const Vector& point : points) spread += Matrix::outer(point, point);
  const Eigen::Matrix3d axes =
      Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(for_eigen(spread)).eigenvectors();
  const Vector middle{axes(0, 1), axes(1, 1), axes(2, 1)};
  const Vector longest{axes(0, 2), axes(1, 2), axes(2, 2)};
  return {middle.cross(longest), middle, longest};
}

Matrix to_standard_axes(const std::vector<Vector>& points, const std::vector<Motion>& group) {
  std::vector<Element> elements;
  for (const Motion& motion : group) {
    if (const Element element(motion, group.size()); element.has_axis())
      elements.push_back(element);
  }
  if (elements.empty()) return principal_axes(points);
  // The cubic groups stand on a twofold or fourfold axis.
  const bool cubic = group.size() <= 48 && std::ranges::count_if(elements, [](const Element& e) {
                                             return e.proper && e.n == 3;
                                           }) > 2;
  const auto merit = [&](const Element& element) {
    const auto lies_on = [&](const Vector& point) {
      return (element.n == 1 ? std::abs(point.dot(element.axis))
                             : point.cross(element.axis).length()) < 1e-4;
    };
    const int order = cubic && element.n % 3 == 0 ? 0 : element.n;
    return std::tuple(order, element.proper, std::ranges::count_if(points, lies_on));
  };
  const Vector z = std::ranges::max(elements, {}, merit).axis;
  std::erase_if(elements,
                [&](const Element& element) { return std::abs(element.axis.dot(z)) > kRounding; });
  std::vector<Vector> flattened = points;
  for (Vector& point : flattened) point -= z * point.dot(z);
  const Vector x =
      elements.empty() ? principal_axes(flattened).z : std::ranges::max(elements, {}, merit).axis;
  return {x, z.cross(x), z};
}

std::vector<SymmetryOperation> described(std::vector<Motion> group) {
  const auto rank = [&](const Motion& motion) {
    const Element e(motion, group.size());
    return std::tuple(!e.proper, e.has_axis(), -e.n, e.k);
  };
  std::vector<std::tuple<bool, bool, int, int>> ranks;
  std::ranges::transform(group, std::back_inserter(ranks), rank);
  std::vector<int> order = wl::identity(group.size());
  std::ranges::stable_sort(order, {}, [&](int index) { return ranks[index]; });
  std::vector<SymmetryOperation> operations;
  for (const int index : order) {
    const Element element(group[index], group.size());
    operations.push_back({element.name(), element.axis.point(), group[index].matrix.entries(),
                          std::move(group[index].image)});
  }
  return operations;
}

}  // namespace wlsym::jobs::space
