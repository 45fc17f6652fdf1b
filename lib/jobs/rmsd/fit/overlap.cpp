#include "jobs/rmsd/fit/overlap.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>

namespace wlsym::jobs::fit {

Matrix blend(const Quaternion& p, const Quaternion& q) {
  const Vector u = p.imaginary;
  const Vector v = q.imaginary;
  const auto [x, y, z] = v * p.real + u * q.real;
  const double diagonal = p.real * q.real - u.dot(v);
  return Matrix{{diagonal, -z, y}, {z, diagonal, -x}, {-y, x, diagonal}} + Matrix::outer(u, v) +
         Matrix::outer(v, u);
}

double overlap_bound(const Matrix& c, double floor, double precision) {
  // The polynomial is x⁴ - 2 square x² + linear x + constant.
  const Matrix gram = c.transposed() * c;
  const double square = gram.trace();
  const double linear = -8 * c.determinant();
  const double constant = 2 * gram.dot(gram) - square * square;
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
  const Vector axis{c.z.y - c.y.z, c.x.z - c.z.x, c.y.x - c.x.y};
  const auto [x, y, z] = c + c.transposed() - Matrix::identity() * c.trace();
  const Eigen::Matrix4d horn{{c.trace(), axis.x, axis.y, axis.z},
                             {axis.x, x.x, x.y, x.z},
                             {axis.y, y.x, y.y, y.z},
                             {axis.z, z.x, z.y, z.z}};
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d> solver(horn);
  const auto top = solver.eigenvectors().col(3);
  const Quaternion q{top[0], {top[1], top[2], top[3]}};
  return blend(q, q);
}

}  // namespace wlsym::jobs::fit
