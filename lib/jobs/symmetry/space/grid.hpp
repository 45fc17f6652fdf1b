#pragma once

#include <Eigen/Core>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "jobs/namespace.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs::space {

using Vector = Eigen::Vector3d;
using Matrix = Eigen::Matrix3d;

/// Finds the points near any place in constant time.
class Grid {
 public:
  /// `points` must outlive this.
  Grid(const std::vector<Vector>& points, double reach)
      : points_(points),
        reach_(reach),
        buckets_(points.size() <= kFew ? 1 : std::bit_ceil(2 * points.size())) {
    for (int point = 0; point < std::ssize(points); ++point)
      buckets_[bucket(cell_of(points[point]))].push_back(point);
  }

  /// Calls `visit(point, squared distance)` once for each within reach.
  template <typename Visit>
  void for_each_near(const Vector& place, const Visit& visit) const {
    // A cell is twice the reach wide, so eight of them hold the ball.
    const Cell low = cell_of(place - Vector::Constant(reach_));
    const bool few = buckets_.size() == 1;
    for (int corner = 0; corner < (few ? 1 : 8); ++corner) {
      const Cell cell = low + Cell(corner & 1, corner >> 1 & 1, corner >> 2);
      for (const int point : buckets_[bucket(cell)]) {
        const double square = (points_[point] - place).squaredNorm();
        if (square <= reach_ * reach_ && (few || cell_of(points_[point]) == cell))
          visit(point, square);
      }
    }
  }

 private:
  using Cell = Eigen::Matrix<std::int64_t, 3, 1>;
  static constexpr std::size_t kFew = 64;

  [[nodiscard]] Cell cell_of(const Vector& place) const {
    constexpr double kFar = 1e15;
    if (buckets_.size() == 1) return Cell::Zero();
    return (place.array() / (2 * reach_)).floor().max(-kFar).min(kFar).cast<std::int64_t>();
  }
  [[nodiscard]] std::size_t bucket(const Cell& cell) const {
    const auto [x, y, z] = std::array<std::uint64_t, 3>{
        std::uint64_t(cell[0]), std::uint64_t(cell[1]), std::uint64_t(cell[2])};
    return wl::mix(0, (x * 1'000'003 + y) * 1'000'003 + z) & (buckets_.size() - 1);
  }

  const std::vector<Vector>& points_;
  double reach_;
  std::vector<std::vector<int>> buckets_;
};

}  // namespace wlsym::jobs::space
