#include "jobs/rmsd/superpose.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "jobs/rmsd/fit/overlap.hpp"

namespace wlsym::jobs {
namespace {

Alignment turn_onto(const wl::GroupTree& tree, const std::vector<Point>& fixed,
                    const std::vector<Point>& moving, bool fit, const Deadline& deadline) {
  const auto n = static_cast<double>(fixed.size());
  const Vector fixed_center = centroid(fixed);
  const Vector moving_center = fit ? centroid(moving) : fixed_center;
  const auto a = [&](int v) { return Vector::to(fixed[v]) - fixed_center; };
  const auto b = [&](int v) { return Vector::to(moving[v]) - moving_center; };
  std::vector<Matrix> covariances(tree.steps().size());
  for (std::size_t i = 0; i < covariances.size(); ++i) {
    for (const wl::Move move : tree.steps()[i].moves) {
      covariances[i] += Matrix::outer(a(move.from), b(move.to));
    }
  }
  fit::Overlaps overlaps(tree, std::move(covariances), deadline);

  Alignment result{.mapping = std::vector<int>(fixed.size()), .exact = true};
  Matrix rotation = Matrix::identity();
  if (fit) {
    constexpr double kSquareTolerance = 1e-8;  // Å², in the mean square deviation
    const double tolerance = kSquareTolerance * n / 2;
    double ceiling = 0;  // the overlap at an RMSD of 0
    for (int v = 0; v < std::ssize(fixed); ++v) ceiling += (a(v).square() + b(v).square()) / 2;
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
      squares += (a(move.from) - rotation * b(move.to)).square();
    }
  }
  result.rmsd = std::sqrt(squares / n);
  result.rotation = rotation.entries();
  result.translation = (fixed_center - rotation * moving_center).point();
  return result;
}

}  // namespace

Alignment superpose(const wl::GroupTree& tree, const std::vector<Point>& fixed,
                    const std::vector<Point>& moving, const RmsdOptions& options,
                    const Deadline& deadline) {
  Alignment turned = turn_onto(tree, fixed, moving, options.fit, deadline);
  if (!options.mirror) return turned;
  std::vector<Point> inverted = moving;
  for (Point& point : inverted) point = (-Vector::to(point)).point();
  Alignment mirrored = turn_onto(tree, fixed, inverted, true, deadline);
  for (double& entry : mirrored.rotation) entry = -entry;
  turned.exact = mirrored.exact = turned.exact && mirrored.exact;
  return mirrored.rmsd < turned.rmsd - 1e-7 ? mirrored : turned;
}

}  // namespace wlsym::jobs
