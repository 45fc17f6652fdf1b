#pragma once

#include <optional>
#include <vector>

#include "jobs/namespace.hpp"
#include "molecule/space.hpp"
#include "wl/group/group_tree.hpp"
#include "wl/labels.hpp"

/// Least RMSD is highest overlap, Σ a·R b, which is R.dot(C) for the covariance C of a mapping.
/// For a given R the group tree finds the best mapping, and for a given mapping an eigenvector
/// gives the best R. Two kinds of branch and bound join the two.
namespace wlsym::jobs::fit {

struct Quaternion {
  double real = 0;
  Vector imaginary{};

  [[nodiscard]] double dot(const Quaternion& q) const {
    return real * q.real + imaginary.dot(q.imaginary);
  }
  /// Of length 1, and midway to `q`.
  [[nodiscard]] Quaternion midway(const Quaternion& q) const {
    const Quaternion sum{real + q.real, imaginary + q.imaginary};
    const double length = std::sqrt(sum.dot(sum));
    return {sum.real / length, sum.imaginary / length};
  }
};

/// Symmetric and bilinear, and for p = q of length 1 the rotation by q.
Matrix blend(const Quaternion& p, const Quaternion& q);

/// The rotation with the highest overlap, by Horn's method.
Matrix best_rotation(const Matrix& covariance);

/// The highest overlap under any rotation, by Theobald's QCP method: Newton's method on the
/// quaternion characteristic polynomial, which is that of Horn's matrix. It comes from above, so
/// each step is a bound. Stops when the steps are a `precision` of it, or once below `floor`.
double overlap_bound(const Matrix& c, double floor, double precision = 1e-5);

/// A group tree with the covariance of each step's own moves.
class Overlaps {
 public:
  Overlaps(const wl::GroupTree& tree, std::vector<Matrix> covariances, const Deadline& deadline)
      : tree_(tree), covariances_(std::move(covariances)), deadline_(deadline) {
    choice_.scores.resize(covariances_.size());
  }

  /// The highest overlap under any linear map, and which mapping has it.
  struct Best {
    double overlap;
    std::uint64_t mapping;
  };
  Best under(const Matrix& map) {
    for (std::size_t i = 0; i < covariances_.size(); ++i) {
      choice_.scores[i] = covariances_[i].dot(map);
    }
    Best best{tree_.maximize(choice_, deadline_), 0};
    for (const int step : choice_.steps) best.mapping += wl::mix(0, step);
    return best;
  }

  /// Of the mapping last found.
  [[nodiscard]] Matrix covariance() const {
    Matrix sum;
    for (const int step : choice_.steps) sum += covariances_[step];
    return sum;
  }
  [[nodiscard]] const std::vector<int>& steps() const { return choice_.steps; }
  [[nodiscard]] const wl::GroupTree& tree() const { return tree_; }
  [[nodiscard]] const std::vector<Matrix>& covariances() const { return covariances_; }
  [[nodiscard]] std::size_t size() const { return covariances_.size(); }

 private:
  const wl::GroupTree& tree_;
  std::vector<Matrix> covariances_;
  const Deadline& deadline_;
  wl::GroupTree::Choice choice_;
};

/// Branches on the tree's choices. Fastest for drug-sized molecules, but it gives up where the
/// choices are too many. The result is within `tolerance` of the highest overlap.
std::optional<Matrix> search_choices(const Overlaps& overlaps, double tolerance);

/// Branches on rotations, at a cost that hardly depends on the group. Returns the best that it
/// found, and whether that is proven. No overlap can pass `ceiling`.
std::pair<Matrix, bool> search_rotations(Overlaps& overlaps, double ceiling, double tolerance,
                                         const Deadline& deadline);

}  // namespace wlsym::jobs::fit
