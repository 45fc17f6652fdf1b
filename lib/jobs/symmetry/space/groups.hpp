#pragma once

#include <string>
#include <vector>

#include "jobs/symmetry/space/motions.hpp"
#include "wlsym/symmetry.hpp"

namespace wlsym::jobs::space {

/// Some motions that are closed under composition.
struct Subgroup {
  std::vector<int> members;  ///< rising places in the list of motions
  Misfit misfit{};
  std::string name{};
};

/// The largest group within `tolerance`, and then each larger one that a wider tolerance gives.
/// Motions that each fit need not be a group, so this looks among their subsets.
std::vector<Subgroup> rising_groups(const Motions& motions, double tolerance,
                                    const Deadline& deadline);

// From a group that fits roughly to one that fits exactly.

/// The nearest points that have the group exactly. Its matrices become theirs.
std::vector<Vector> symmetrize(const std::vector<Vector>& points, std::vector<Motion>& group,
                               const Deadline& deadline);

/// The directions of least, middle and greatest extent, as the rows of a rotation.
Matrix principal_axes(const std::vector<Vector>& points);

/// The rotation that takes the main axis to z, and a second element to x.
Matrix to_standard_axes(const std::vector<Vector>& points, const std::vector<Motion>& group);

/// With their names and axes: E, the rotations by falling order, i, the other improper ones, and
/// the mirrors.
std::vector<SymmetryOperation> described(std::vector<Motion> group);

}  // namespace wlsym::jobs::space
