#include "jobs/rmsd/superpose.hpp"

#include <algorithm>
#include <cmath>

#include "jobs/rmsd/fit/overlap.hpp"

namespace wlsym::jobs {
namespace {

using fit::Matrix;
using Column = fit::Vector;

Column centroid(const std::vector<Point>& points) {
  Column sum = Column::Zero();
  for (const Point& point : points) sum += Column(point.data());
  return sum / std::max(1.0, static_cast<double>(points.size()));
}

Alignment turn_onto(const wl::GroupTree& tree, const std::vector<Point>& fixed,
                    const std::vector<Point>& moving, bool fit, const Deadline& deadline) {
  const auto n = static_cast<double>(fixed.size());
  const Column fixed_center = centroid(fixed);
  const Column moving_center = fit ? centroid(moving) : fixed_center;
  const auto a = [&](int v) -> Column { return Column(fixed[v].data()) - fixed_center; };
  const auto b = [&](int v) -> Column { return Column(moving[v].data()) - moving_center; };
  std::vector<Matrix> covariances(tree.steps().size(), Matrix::Zero());
  for (std::size_t i = 0; i < covariances.size(); ++i) {
    for (const wl::Move move : tree.steps()[i].moves) {
      covariances[i] += a(move.from) * b(move.to).transpose();
    }
  }
  fit::Overlaps overlaps(tree, std::move(covariances), deadline);

  Alignment result{.mapping = std::vector<int>(fixed.size()), .exact = true};
  Matrix rotation = Matrix::Identity();
  if (fit) {
    constexpr double kSquareTolerance = 1e-8;  // Å², in the mean square deviation
    const double tolerance = kSquareTolerance * n / 2;
    double ceiling = 0;  // the overlap at an RMSD of 0
    for (int v = 0; v < std::ssize(fixed); ++v)
      ceiling += (a(v).squaredNorm() + b(v).squaredNorm()) / 2;
    const std::optional<Matrix> quick = fit::search_choices(overlaps, tolerance);
    std::tie(rotation, result.exact) =
        quick ? std::pair(*quick, true)
              : fit::search_rotations(overlaps, ceiling, tolerance, deadline);
  }
  overlaps.under(rotation);
  double squares = 0;
  for (const int step : overlaps.steps()) {
    for (const wl::Move move : tree.steps()[step].moves) {
      result.mapping[move.from] = move.to;
      squares += (a(move.from) - rotation * b(move.to)).squaredNorm();
    }
  }
  result.rmsd = std::sqrt(squares / n);
  Eigen::Map<Matrix>(result.rotation.data()) = rotation.transpose();
  Eigen::Map<Column>(result.translation.data()) = fixed_center - rotation * moving_center;
  return result;
}

}  // namespace

Alignment superpose(const wl::GroupTree& tree, const std::vector<Point>& fixed,
                    const std::vector<Point>& moving, const RmsdOptions& options,
                    const Deadline& deadline) {
  Alignment turned = turn_onto(tree, fixed, moving, options.fit, deadline);
  if (!options.mirror) return turned;
  std::vector<Point> inverted = moving;
  for (Point& point : inverted) point = {-point[0], -point[1], -point[2]};
  Alignment mirrored = turn_onto(tree, fixed, inverted, true, deadline);
  for (double& entry : mirrored.rotation) entry = -entry;
  turned.exact = mirrored.exact = turned.exact && mirrored.exact;
  return mirrored.rmsd < turned.rmsd - 1e-7 ? mirrored : turned;
}

}  // namespace wlsym::jobs
