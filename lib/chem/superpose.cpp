// Least RMSD is highest overlap, Σ a·R b. For a given R the group tree finds the best mapping, and
// for a given mapping an eigenvector gives the best R. The two are joined by branch and bound.
#include "chem/superpose.hpp"

#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "wl/labels.hpp"

namespace wlsym::chem {
namespace {

using Matrix = Eigen::Matrix3d;
using Vector = Eigen::Vector3d;
using Quaternion = Eigen::Vector4d;  // w, x, y, z

/// Symmetric and bilinear, and for p = q of length 1 the rotation by q.
Matrix blend(const Quaternion& p, const Quaternion& q) {
  const Vector u = p.tail<3>();
  const Vector v = q.tail<3>();
  const Vector axis = p[0] * v + q[0] * u;
  Matrix turn;
  turn << 0, -axis[2], axis[1], axis[2], 0, -axis[0], -axis[1], axis[0], 0;
  return (p[0] * q[0] - u.dot(v)) * Matrix::Identity() + u * v.transpose() + v * u.transpose() +
         turn;
}

/// The rotation R with the highest ⟨R, covariance⟩, by Horn's method.
Matrix best_rotation(const Matrix& covariance) {
  const Matrix& c = covariance;
  const Vector axis(c(2, 1) - c(1, 2), c(0, 2) - c(2, 0), c(1, 0) - c(0, 1));
  Eigen::Matrix4d form;
  form << c.trace(), axis.transpose(), axis, c + c.transpose() - c.trace() * Matrix::Identity();
  const Quaternion q = Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d>(form).eigenvectors().col(3);
  return blend(q, q);
}

double overlap(const Matrix& a, const Matrix& b) { return a.cwiseProduct(b).sum(); }

Vector centroid(const std::vector<Point>& points) {
  Vector sum = Vector::Zero();
  for (const Point& point : points) sum += Vector(point.data());
  return sum / std::max(1.0, static_cast<double>(points.size()));
}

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
      choice_.scores[i] = overlap(covariances_[i], map);
    }
    Best best{tree_.maximize(choice_, deadline_), 0};
    for (const int step : choice_.steps) best.mapping += wl::mix(0, step);
    return best;
  }

  /// Of the mapping last found.
  [[nodiscard]] Matrix covariance() const {
    Matrix sum = Matrix::Zero();
    for (const int step : choice_.steps) sum += covariances_[step];
    return sum;
  }
  [[nodiscard]] const std::vector<int>& steps() const { return choice_.steps; }
  [[nodiscard]] std::size_t size() const { return covariances_.size(); }

 private:
  const wl::GroupTree& tree_;
  std::vector<Matrix> covariances_;
  const Deadline& deadline_;
  wl::GroupTree::Choice choice_;
};

/// Searches all rotations, as simplices of unit quaternions.
///
/// Inside a simplex, blend(q, q) is a convex combination of blend() over the ten pairs of corners,
/// and the highest overlap is convex in the map. So those ten values bound the simplex, and if one
/// mapping wins at all ten, it wins throughout.
class RotationSearch {
 public:
  RotationSearch(Overlaps& overlaps, double tolerance, const Deadline& deadline)
      : overlaps_(overlaps), tolerance_(tolerance), deadline_(deadline) {}

  /// Whether the best rotation was proven.
  bool run() {
    constexpr std::size_t kMostWork = 200'000'000;
    for (int signs = 0; signs < 8; ++signs) {
      Simplex simplex;
      for (int i = 0; i < 4; ++i) {
        simplex.corners[i] = Quaternion::Unit(i) * (((2 * signs) >> i & 1) != 0 ? -1 : 1);
        for (int j = 0; j <= i; ++j) probe(simplex, i, j);
      }
      open_.push_back(simplex);
    }
    for (std::size_t work = 0; !open_.empty(); work += 8 * overlaps_.size() + 100) {
      if (work > kMostWork) return false;
      const Simplex simplex = open_.back();
      open_.pop_back();
      if (!settled(simplex)) divide(simplex);
    }
    return true;
  }

  [[nodiscard]] const Matrix& rotation() const { return rotation_; }

 private:
  struct Simplex {
    std::array<Quaternion, 4> corners;
    std::array<std::array<Overlaps::Best, 4>, 4> probes{};
  };

  void probe(Simplex& simplex, int i, int j) {
    const Overlaps::Best found = overlaps_.under(blend(simplex.corners[i], simplex.corners[j]));
    simplex.probes[i][j] = simplex.probes[j][i] = found;
    if (i == j && found.overlap > best_) climb(found.mapping);
  }

  /// Fits the mapping last found, and goes on while that leads to a better one.
  void climb(std::uint64_t mapping) {
    while (fitted_.insert(mapping).second) {
      const Matrix covariance = overlaps_.covariance();
      const Matrix rotation = best_rotation(covariance);
      if (overlap(covariance, rotation) <= best_) return;
      best_ = overlap(covariance, rotation);
      rotation_ = rotation;
      mapping = overlaps_.under(rotation).mapping;
    }
  }

  bool settled(const Simplex& simplex) {
    bool hopeless = true;
    bool one_mapping = true;
    const std::uint64_t mapping = simplex.probes[0][0].mapping;
    for (int i = 0; i < 4; ++i) {
      for (int j = 0; j <= i; ++j) {
        const double cosine = simplex.corners[i].dot(simplex.corners[j]);
        hopeless &= simplex.probes[i][j].overlap <= (best_ + tolerance_) * cosine;
        one_mapping &= simplex.probes[i][j].mapping == mapping;
      }
    }
    if (!hopeless && one_mapping && !fitted_.contains(mapping)) {
      climb(overlaps_.under(blend(simplex.corners[0], simplex.corners[0])).mapping);
    }
    return hopeless || one_mapping;
  }

  void divide(const Simplex& simplex) {
    if (++divisions_ % 256 == 0) deadline_.check();
    std::array<int, 2> longest{1, 0};
    const auto cosine = [&](int i, int j) { return simplex.corners[i].dot(simplex.corners[j]); };
    for (int i = 0; i < 4; ++i) {
      for (int j = 0; j < i; ++j) {
        if (cosine(i, j) < cosine(longest[0], longest[1])) longest = {i, j};
      }
    }
    const auto [a, b] = longest;
    Simplex first = simplex;
    first.corners[a] = (simplex.corners[a] + simplex.corners[b]).normalized();
    for (int j = 0; j < 4; ++j) probe(first, a, j);
    // The second half has the old corner a where the first has b.
    Simplex second = first;
    second.corners[b] = simplex.corners[a];
    for (int j = 0; j < 4; ++j) {
      if (j != a) second.probes[b][j] = second.probes[j][b] = simplex.probes[a][j == b ? a : j];
    }
    probe(second, a, b);
    const bool first_promises_more = first.probes[b][b].overlap > second.probes[b][b].overlap;
    open_.push_back(first_promises_more ? second : first);
    open_.push_back(first_promises_more ? first : second);
  }

  Overlaps& overlaps_;
  double tolerance_;
  const Deadline& deadline_;
  std::vector<Simplex> open_;
  std::unordered_set<std::uint64_t> fitted_;
  std::size_t divisions_ = 0;
  double best_ = -1;
  Matrix rotation_ = Matrix::Identity();
};

}  // namespace

Alignment superpose(const wl::GroupTree& tree, const std::vector<Point>& fixed,
                    const std::vector<Point>& moving, bool fit, const Deadline& deadline) {
  const auto n = static_cast<double>(fixed.size());
  const Vector fixed_center = centroid(fixed);
  const Vector moving_center = fit ? centroid(moving) : fixed_center;
  const auto a = [&](int v) -> Vector { return Vector(fixed[v].data()) - fixed_center; };
  const auto b = [&](int v) -> Vector { return Vector(moving[v].data()) - moving_center; };
  std::vector<Matrix> covariances(tree.steps().size(), Matrix::Zero());
  for (std::size_t i = 0; i < covariances.size(); ++i) {
    for (const wl::Move move : tree.steps()[i].moves) {
      covariances[i] += a(move.from) * b(move.to).transpose();
    }
  }
  Overlaps overlaps(tree, std::move(covariances), deadline);

  Alignment result{.mapping = std::vector<int>(fixed.size()), .exact = true};
  Matrix rotation = Matrix::Identity();
  if (fit) {
    constexpr double kSquareTolerance = 1e-8;  // Å², in the mean square deviation
    RotationSearch search(overlaps, kSquareTolerance * n / 2, deadline);
    result.exact = search.run();
    rotation = search.rotation();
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
  Eigen::Map<Vector>(result.translation.data()) = fixed_center - rotation * moving_center;
  return result;
}

}  // namespace wlsym::chem
