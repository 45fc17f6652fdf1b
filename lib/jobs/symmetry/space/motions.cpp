// Two anchors and their images give a first matrix. The other atoms are then matched outward from
// the first anchor, with a new fit as their number doubles, so a wrong guess ends after a few.
#include "jobs/symmetry/space/motions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <set>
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
    from_anchors_ = frame_of(points_[a_], points_[b_], true).transposed();
  }

  Motions run(const Deadline& deadline) {
    const double span = (points_[a_] - points_[b_]).length();
    const CellList partners(points_, span + reach_);
    found_ = {{wl::identity(cloud_.size())}};
    for (int a = 0; a < cloud_.size(); ++a) {
      if (!could_be(a_, a)) continue;
      std::vector<int> images;
      partners.for_each_near(points_[a], [&](int b, double square) {
        if (b != a && std::sqrt(square) >= span - reach_ && could_be(b_, b)) images.push_back(b);
      });
      std::ranges::sort(images);  // so that the order of the motions does not follow the grid's
      for (const int b : images) {
        deadline.check();
        for (const bool proper : {true, false}) {
          if (a == a_ && b == b_ && proper) continue;
          if (std::optional<Motion> motion = motion_to({{a, b}, proper})) keep(std::move(*motion));
        }
      }
    }
    return {std::move(found_), {a_, b_}};
  }

 private:
  /// The anchors' images, and whether the motion is proper.
  using Landing = std::pair<std::array<int, 2>, bool>;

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

  std::optional<Motion> motion_to(const Landing& landing) {
    const auto [images, proper] = landing;
    const Matrix start = frame_of(points_[images[0]], points_[images[1]], proper) * from_anchors_;
    if (!follow(start, proper, images)) return std::nullopt;
    Motion motion{image_, proper};
    motion.fit(points_);
    if (motion.misfit.tolerance() > wide_) return std::nullopt;
    return motion;
  }

  void keep(Motion motion) {
    constexpr std::size_t kFirstFew = 16;  // these generate most of a ring's or a tube's group
    const std::size_t most = limits::kOperationImages / points_.size();
    found_.push_back(std::move(motion));
    // Only a group with a long axis is so large, and that has at most four motions for each point.
    const bool look_ahead = found_.size() == kFirstFew && 4 * points_.size() > most;
    if (found_.size() > most || (look_ahead && generate_more_than(most)))
      throw LimitError(fmt::format("the operations have more than {} images of atoms",
                                   limits::kOperationImages));
  }

  /// Whether the motions so far have so many products, which are followed on the anchors alone.
  /// Small errors add up in a product, as around an oval, so a sample of them must fit.
  bool generate_more_than(std::size_t most) {
    constexpr std::size_t kSamples = 8;
    std::vector<Landing> products{{{a_, b_}, true}};
    std::set<Landing> seen{products[0]};
    for (std::size_t next = 0; next < products.size() && products.size() <= most; ++next) {
      const auto [images, proper] = products[next];
      for (const Motion& motion : found_) {
        const Landing product{{motion.image[images[0]], motion.image[images[1]]},
                              proper == motion.proper};
        if (seen.insert(product).second) products.push_back(product);
      }
    }
    if (products.size() <= most) return false;
    for (std::size_t sample = 1; sample <= kSamples; ++sample) {
      if (!motion_to(products[most * sample / kSamples])) return false;
    }
    return true;
  }

  const Cloud& cloud_;
  const std::vector<Vector>& points_;
  double wide_;
  double reach_;  // both the anchors and the atom at hand may be off
  CellList grid_;
  int a_;
  int b_ = 0;
  Matrix from_anchors_;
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
