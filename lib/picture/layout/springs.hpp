#pragma once

#include <span>
#include <vector>

#include "picture/layout/symmetric.hpp"

namespace wlsym::picture {

/// Pulls some atoms of a skeleton toward even bonds, regular small rings and good angles.
class Springs {
 public:
  /// The points to come are those of `atoms`, in this order.
  Springs(const Skeleton& skeleton, const std::vector<int>& atoms);

  /// Runs downhill while keeping the symmetry of `group`, and returns the energy that is left.
  double relax(Points& points, std::span<const Operation> group, int steps) const;

 private:
  struct Spring {
    int a;
    int b;
    double length;
    double stiffness;
  };

  double pull(const Points& points, Points& forces) const;

  std::vector<Spring> springs_;
  std::vector<std::array<int, 2>> strangers_;  // which only repel
};

}  // namespace wlsym::picture
