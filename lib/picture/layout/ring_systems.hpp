#pragma once

#include <Eigen/Core>
#include <functional>
#include <optional>
#include <vector>

#include "picture/layout/skeleton.hpp"

/// Drawings of the ring systems that toolkits draw badly.
namespace wlsym::picture {

/// Whether nearly every one of n atoms has three bonds, so that a Schlegel diagram suits.
inline bool is_polyhedron(std::size_t n, const Edges& edges) { return 10 * edges.size() > 14 * n; }

struct CageView {
  Points points;
  std::vector<double> depths;  ///< more is further away
};

/// The clearest flat view of a connected cage with n atoms: a projection or a Schlegel diagram.
CageView view_cage(int n, const Edges& edges, const Deadline& deadline);

/// Draws some atoms of a skeleton, and gives their points in that order.
using FlatLayout = std::function<Points(const std::vector<int>&)>;

/// The few best drawings of a ring system in which one bridge runs across the flat rest.
std::vector<Points> with_bridges_across(const Skeleton& system, const FlatLayout& lay_out,
                                        const Deadline& deadline);

/// `points` with each symmetric macrocycle drawn anew, and its branches taken along. Nothing if
/// there is none.
std::optional<Points> with_macrocycles(const Skeleton& skeleton, Points points,
                                       const Deadline& deadline);

// A first guess at positions, from the bonds alone.

/// The number of bonds between each two of n connected atoms.
inline Eigen::MatrixXd steps_between(int n, const Edges& edges) {
  Eigen::MatrixXd steps = Eigen::MatrixXd::Constant(n, n, n);
  steps.diagonal().setZero();
  for (const auto& [a, b] : edges) steps(a, b) = steps(b, a) = 1;
  for (int k = 0; k < n; ++k) {
    for (int j = 0; j < n; ++j) {
      for (int i = 0; i < n; ++i) steps(i, j) = std::min(steps(i, j), steps(i, k) + steps(k, j));
    }
  }
  return steps;
}

/// Classical scaling: a row for each atom, with its three coordinates that best give `distances`.
Eigen::MatrixX3d scaled(const Eigen::MatrixXd& distances);

}  // namespace wlsym::picture
