#include "analysis/fit/overlap.hpp"

#include <Eigen/Eigenvalues>

namespace wlsym::chem::fit {

Matrix blend(const Quaternion& p, const Quaternion& q) {
  const Vector u = p.tail<3>();
  const Vector v = q.tail<3>();
  const Vector axis = p[0] * v + q[0] * u;
  Matrix turn;
  turn << 0, -axis[2], axis[1], axis[2], 0, -axis[0], -axis[1], axis[0], 0;
  return (p[0] * q[0] - u.dot(v)) * Matrix::Identity() + u * v.transpose() + v * u.transpose() +
         turn;
}

Matrix best_rotation(const Matrix& covariance) {
  const Matrix& c = covariance;
  const Vector axis(c(2, 1) - c(1, 2), c(0, 2) - c(2, 0), c(1, 0) - c(0, 1));
  Eigen::Matrix4d form;
  form << c.trace(), axis.transpose(), axis, c + c.transpose() - c.trace() * Matrix::Identity();
  const Quaternion q = Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d>(form).eigenvectors().col(3);
  return blend(q, q);
}

}  // namespace wlsym::chem::fit
