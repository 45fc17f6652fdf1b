#pragma once

#include <span>
#include <utility>
#include <vector>

namespace wlsym::chem {

/// Each of n vertices' partner in a largest matching, or -1. Earlier edges are preferred.
std::vector<int> maximum_matching(int n, std::span<const std::pair<int, int>> edges);

}  // namespace wlsym::chem
