#include "jobs/rmsd/fit/overlap.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <cmath>

namespace wlsym::jobs::fit {

Matrix blend(const Quaternion& p, const Quaternion& q) {
  const Vector u = p.tail<3>();
  const Vector v = q.tail<3>();
  const Vector axis = p[0] * v + q[0] * u;
  Matrix turn;
  turn << 0, -axis[2], axis[1], axis[2], 0, -axis[0], -axis[1], axis[0], 0;
  return (p[0] * q[0] - u.dot(v)) * Matrix::Identity() + u * v.transpose() + v * u.transpose() +
         turn;
}

double overlap_bound(const Matrix& c, double floor, double precision) {
  const double square = c.squaredNorm();
  const double linear = -8 * c.determinant();
  const double constant = 2 * (c.transpose() * c).squaredNorm() - square * square;
  double x = std::sqrt(3 * square);
  for (int i = 0; i < 30 && x > floor; ++i) {
    const double slope = (4 * x * x - 4 * square) * x + linear;
    const double step = (((x * x - 2 * square) * x + linear) * x + constant) / slope;
    // Near a double root the next step would be rounding noise.
    if (!(slope > 1e-6 * square * x && step > precision * x)) break;
    x -= step;
  }
  return x;
}

Matrix best_rotation(const Matrix& covariance) {
  const Matrix& c = covariance;
  const Vector axis(c(2, 1) - c(1, 2), c(0, 2) - c(2, 0), c(1, 0) - c(0, 1));
  Eigen::Matrix4d form;
  form << c.trace(), axis.transpose(), axis, c + c.transpose() - c.trace() * Matrix::Identity();
  const Quaternion q = Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d>(form).eigenvectors().col(3);
  return blend(q, q);
}

}  // namespace wlsym::jobs::fit
