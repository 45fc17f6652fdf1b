#pragma once

#include <Eigen/Core>
#include <functional>
#include <optional>
#include <vector>

#include "molecule/space.hpp"
#include "picture/layout/skeleton.hpp"

/// Drawings of the ring systems that toolkits draw badly.
namespace wlsym::picture {

/// Whether nearly every one of n atoms has three bonds, so that a Schlegel diagram suits.
inline bool is_polyhedron(std::size_t n, const Edges& edges) { return 10 * edges.size() > 14 * n; }

using Space = std::vector<molecule::Vector>;

/// The least strained model of a connected cage with n atoms that `fits`, about the origin and with
/// bonds of about length 1.
std::optional<Space> build_cage(int n, const Edges& edges,
                                const std::function<bool(const Space&)>& fits,
                                const Deadline& deadline);

/// A bond that leaves a cage.
struct Twig {
  int atom;
  molecule::Vector way;
  bool is_hydrogen;
};

struct CageView {
  Space points;                           ///< with z toward the reader
  std::vector<molecule::Vector> twigs{};  ///< their ways, unless the view is distorted
};

/// How a bicyclic cage is shown by custom: its shortest bridge stands `up`, and it is seen nearly
/// `along` the line of its bridgeheads. Both are 0 for any other cage.
struct Stance {
  molecule::Vector up{};
  molecule::Vector along{};
};

/// The clearest view of a cage and its twigs: a projection or a Schlegel diagram.
CageView view_cage(const Space& space, const Edges& edges, const std::vector<Twig>& twigs,
                   const Stance& stance, const Deadline& deadline);

/// The small rings that share more than one bond with another.
std::vector<std::vector<int>> overlapping_rings(const Skeleton& skeleton);

/// From one bridgehead to the other, for each run of up to three atoms with two bonds each in one
/// of those rings.
std::vector<std::vector<int>> find_bridges(const Skeleton& system);

/// A toolkit keeps every ring regular, and puts all the strain into one bond. This shares it out.
Points eased(const Skeleton& system, Points points);

struct Bridged {
  Points points;
  std::vector<int> bridge;  ///< without its heads
};

/// Draws some atoms of a skeleton, and gives their points in that order.
using FlatLayout = std::function<Points(const std::vector<int>&)>;

/// The few best drawings of a ring system in which one bridge runs across the flat rest.
std::vector<Bridged> with_bridges_across(const Skeleton& system, const FlatLayout& lay_out,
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
