// Two anchors and their images give a first matrix. The other atoms are then matched outward from
// the first anchor, with a new fit as their number doubles, so a wrong guess ends after a few.
#include "jobs/symmetry/space/motions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <tuple>

#include "jobs/rmsd/fit/overlap.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs::space {
namespace {

constexpr int kSmall = 100;  // up to here, trying every pair of images is cheap

Matrix nearest_matrix(const Matrix& covariance, bool proper) {
  const double sign = proper ? 1 : -1;
  return fit::best_rotation(covariance * sign) * sign;
}

Matrix frame_of(const Vector& a, const Vector& b, bool proper) {
  const Vector x = a.unit();
  const Vector z = a.cross(b).unit();
  return Matrix{x, z.cross(x), proper ? z : -z}.transposed();
}

/// How crowded it is around each point. On a shell, this finds the few that are unlike the rest.
std::vector<double> densities(const Cloud& cloud) {
  constexpr double kReach = 4;
  std::vector<double> sums(cloud.size());
  if (cloud.size() <= kSmall) return sums;
  const CellList grid(cloud.points, kReach);
  for (int point = 0; point < cloud.size(); ++point) {
    grid.for_each_near(cloud.points[point],
                       [&](int, double square) { sums[point] += kReach - std::sqrt(square); });
  }
  return sums;
}

/// Far out, with few others of its kind and radius, and of those the most unusual.
int first_anchor(const Cloud& cloud, double window) {
  std::vector<std::pair<int, double>> shells;
  double furthest = 0;
  for (int point = 0; point < cloud.size(); ++point)
    furthest = std::max(
        furthest, shells.emplace_back(cloud.kinds[point], cloud.points[point].length()).second);
  std::vector<std::pair<int, double>> sorted = shells;
  std::ranges::sort(sorted);
  const std::vector<double> density = densities(cloud);
  std::vector<double> ranked = density;
  std::ranges::sort(ranked);
  return std::ranges::min(wl::identity(cloud.size()), {}, [&](int point) {
    const auto [kind, radius] = shells[point];
    const std::size_t rivals = std::ranges::upper_bound(sorted, std::pair(kind, radius + window)) -
                               std::ranges::lower_bound(sorted, std::pair(kind, radius - window));
    return std::tuple(radius < 0.6 * furthest, std::bit_width(rivals / 2) / 2,
                      -std::abs(density[point] - ranked[ranked.size() / 2]), -radius);
  });
}

class Finder {
 public:
  Finder(const Cloud& cloud, double tolerance, double wide)
      : cloud_(cloud),
        points_(cloud.points),
        wide_(wide),
        reach_(std::max(8 * tolerance, 0.7)),
        grid_(points_, reach_),
        a_(first_anchor(cloud, reach_)),
        order_(wl::identity(cloud.size())),
        image_(cloud.size()),
        taken_in_(cloud.size()) {
    std::ranges::sort(order_, {},
                      [&](int point) { return (points_[point] - points_[a_]).square(); });
    const auto lever = [&](int point) { return points_[point].cross(points_[a_].unit()).length(); };
    b_ = std::ranges::max(order_, {}, lever);
    if (cloud.size() > kSmall) {
      const double enough = std::min(lever(b_), 4 * reach_);
      b_ = *std::ranges::find_if(order_, [&](int point) { return lever(point) >= enough; });
    }
  }

  Motions run(const Deadline& deadline) {
    const double span = (points_[a_] - points_[b_]).length();
    const CellList partners(points_, span + reach_);
    const Matrix from = frame_of(points_[a_], points_[b_], true).transposed();
    found_ = {{wl::identity(cloud_.size())}};
    for (int a = 0; a < cloud_.size(); ++a) {
      if (!could_be(a_, a)) continue;
      deadline.check();
      std::vector<int> images;
      partners.for_each_near(points_[a], [&](int b, double square) {
        if (b != a && std::sqrt(square) >= span - reach_ && could_be(b_, b)) images.push_back(b);
      });
      std::ranges::sort(images);  // so that the order of the motions does not follow the grid's
      for (const int b : images) {
        for (const bool proper : {true, false}) {
          if (follow(frame_of(points_[a], points_[b], proper) * from, proper, {a, b})) keep(proper);
        }
      }
    }
    return {std::move(found_), {a_, b_}};
  }

 private:
  [[nodiscard]] bool could_be(int point, int image) const {
    return cloud_.kinds[point] == cloud_.kinds[image] &&
           std::abs(points_[point].length() - points_[image].length()) <= 0.75 * reach_;
  }

  /// Fills `image_`, or gives up.
  bool follow(Matrix matrix, bool proper, std::array<int, 2> images) {
    ++turn_;
    Matrix covariance;
    double squares = 0;
    const auto take = [&](int point, int image) {
      image_[point] = image;
      taken_in_[image] = turn_;
      covariance += Matrix::outer(points_[image], points_[point]);
      squares += points_[image].square() + points_[point].square();
    };
    take(a_, images[0]);
    take(b_, images[1]);
    for (unsigned count = 2; const int point : order_) {
      if (point == a_ || point == b_) continue;
      std::pair<double, int> nearest{0, -1};
      grid_.for_each_near(matrix * points_[point], [&](int other, double square) {
        if (taken_in_[other] != turn_ && cloud_.kinds[other] == cloud_.kinds[point] &&
            (nearest.second < 0 || square < nearest.first))
          nearest = {square, other};
      });
      if (nearest.second < 0) return false;
      take(point, nearest.second);
      if (++count < 8 || !std::has_single_bit(count)) continue;
      matrix = nearest_matrix(covariance, proper);
      if (squares - 2 * matrix.dot(covariance) >
          1.01 * wide_ * wide_ * cloud_.size() + 1e-12 * squares)
        return false;
    }
    return true;
  }

  void keep(bool proper) {
    if (proper && image_[a_] == a_ && image_[b_] == b_) return;
    Motion motion{image_, proper};
    motion.fit(points_);
    if (motion.misfit.tolerance() > wide_) return;
    found_.push_back(std::move(motion));
    if (found_.size() * image_.size() > limits::kOperationImages)
      throw LimitError(fmt::format("the operations have more than {} images of atoms",
                                   limits::kOperationImages));
  }

  const Cloud& cloud_;
  const std::vector<Vector>& points_;
  double wide_;
  double reach_;  // both the anchors and the atom at hand may be off
  CellList grid_;
  int a_;
  int b_ = 0;
  std::vector<int> order_;
  std::vector<int> image_;
  std::vector<std::int64_t> taken_in_;
  std::int64_t turn_ = 0;
  std::vector<Motion> found_;
};

}  // namespace

void Motion::fit(const std::vector<Vector>& points) {
  Matrix covariance;
  for (std::size_t i = 0; i < points.size(); ++i)
    covariance += Matrix::outer(points[image[i]], points[i]);
  matrix = nearest_matrix(covariance, proper);
  double sum = 0;
  double most = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double square = (matrix * points[i] - points[image[i]]).square();
    sum += square;
    most = std::max(most, square);
  }
  misfit = {std::sqrt(sum / static_cast<double>(points.size())), std::sqrt(most)};
}

Motions find_motions(const Cloud& cloud, double tolerance, double wide, const Deadline& deadline) {
  return Finder(cloud, tolerance, wide).run(deadline);
}

}  // namespace wlsym::jobs::space
