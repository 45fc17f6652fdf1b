#pragma once

#include <vector>

#include "jobs/namespace.hpp"
#include "wl/group/group_tree.hpp"
#include "wlsym/rmsd.hpp"

namespace wlsym::jobs {

/// The automorphism in `tree`, and if `fit` the motion, that brings `moving` closest to `fixed`.
/// The mapping is from vertex to vertex.
Alignment superpose(const wl::GroupTree& tree, const std::vector<Point>& fixed,
                    const std::vector<Point>& moving, const RmsdOptions& options,
                    const Deadline& deadline);

}  // namespace wlsym::jobs
