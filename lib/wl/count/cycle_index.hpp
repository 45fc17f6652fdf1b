#pragma once

#include <optional>
#include <vector>

#include "base/natural.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

/// The number of orbits on the k-subsets of `points`, which are a sorted union of orbits, by
/// Pólya's theorem. Nothing if too many elements are left to list once twins and independent parts
/// are taken out of the group.
std::optional<Natural> count_subset_orbits(const std::vector<Permutation>& generators,
                                           const std::vector<int>& points, std::size_t k,
                                           const Deadline& deadline);

}  // namespace wlsym::wl
