#pragma once

#include <Eigen/Core>

#include "picture/layout/skeleton.hpp"

/// A first guess at positions, from the bonds alone.
namespace wlsym::picture {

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
