#pragma once

#include <array>
#include <vector>

#include "jobs/namespace.hpp"
#include "molecule/cell_list.hpp"
#include "wl/labels.hpp"
#include "wlsym/deadline.hpp"

namespace wlsym::jobs::space {

/// Points about their mean, and which may land on which.
struct Cloud {
  std::vector<Vector> points;
  std::vector<int> kinds;

  [[nodiscard]] int size() const { return static_cast<int>(points.size()); }
};

/// How far some points lie from where they should.
struct Misfit {
  double rms = 0;
  double worst = 0;

  /// The least that admits it.
  [[nodiscard]] double tolerance() const { return std::max(rms, worst / 4); }
  void widen(const Misfit& other) {
    rms = std::max(rms, other.rms);
    worst = std::max(worst, other.worst);
  }
};

/// A planar molecule's mirror moves no atom, so an operation is a permutation and a sign.
struct Motion {
  std::vector<int> image;
  bool proper = true;
  Matrix matrix = Matrix::identity();
  Misfit misfit{};

  /// Sets the matrix that comes nearest, and the misfit.
  void fit(const std::vector<Vector>& points);
};

struct Motions {
  std::vector<Motion> list;    ///< the identity first
  std::array<int, 2> anchors;  ///< their images and the sign tell the motions apart
};

/// Every motion within `tolerance`, and those within `wide` that move no atom very far off. The
/// points must not lie on a line. Throws LimitError and TimeoutError.
Motions find_motions(const Cloud& cloud, double tolerance, double wide, const Deadline& deadline);

}  // namespace wlsym::jobs::space
