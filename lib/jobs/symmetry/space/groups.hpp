#pragma once

#include <string>
#include <vector>

#include "jobs/symmetry/space/motions.hpp"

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

}  // namespace wlsym::jobs::space
