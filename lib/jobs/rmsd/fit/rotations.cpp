#include <array>
#include <unordered_set>

#include "jobs/rmsd/fit/overlap.hpp"

namespace wlsym::jobs::fit {
namespace {

/// Searches all rotations, as simplices of unit quaternions.
///
/// Inside a simplex, blend(q, q) is a convex combination of blend() over the ten pairs of corners,
/// and the highest overlap is convex in the map. So those ten values bound the simplex, and if one
/// mapping wins at all ten, it wins throughout.
class RotationSearch {
 public:
  RotationSearch(Overlaps& overlaps, double ceiling, double tolerance, const Deadline& deadline)
      : overlaps_(overlaps), ceiling_(ceiling), tolerance_(tolerance), deadline_(deadline) {}

  /// Whether the best rotation was proven.
  bool run() {
    constexpr std::size_t kMostWork = 200'000'000;
    for (int signs = 0; signs < 8; ++signs) {
      // q and -q are one rotation, so the eight orthants with a positive real part hold them all.
      const auto sign = [&](int axis) { return (signs >> axis & 1) != 0 ? -1.0 : 1.0; };
      Simplex simplex{
          {{{1, {}}, {0, {sign(0), 0, 0}}, {0, {0, sign(1), 0}}, {0, {0, 0, sign(2)}}}}};
      for (int i = 0; i < 4; ++i) {
        for (int j = 0; j <= i; ++j) probe(simplex, i, j);
        if (perfect()) return true;
      }
      open_.push_back(simplex);
    }
    for (std::size_t work = 0; !open_.empty() && !perfect(); work += 8 * overlaps_.size() + 100) {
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

  [[nodiscard]] bool perfect() const { return best_ + tolerance_ >= ceiling_; }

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
      if (covariance.dot(rotation) <= best_) return;
      best_ = covariance.dot(rotation);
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
    first.corners[a] = simplex.corners[a].midway(simplex.corners[b]);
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
  double ceiling_;
  double tolerance_;
  const Deadline& deadline_;
  std::vector<Simplex> open_;
  std::unordered_set<std::uint64_t> fitted_;
  std::size_t divisions_ = 0;
  double best_ = -1;
  Matrix rotation_ = Matrix::identity();
};

}  // namespace

std::pair<Matrix, bool> search_rotations(Overlaps& overlaps, double ceiling, double tolerance,
                                         const Deadline& deadline) {
  RotationSearch search(overlaps, ceiling, tolerance, deadline);
  const bool proven = search.run();
  return {search.rotation(), proven};
}

}  // namespace wlsym::jobs::fit
