#pragma once

#include <span>
#include <utility>
#include <vector>

namespace wlsym::molecule {

/// Each of n vertices' partner in a largest matching, or -1. Earlier edges are preferred.
std::vector<int> maximum_matching(int n, std::span<const std::pair<int, int>> edges);

/// The same, covering as many of the vertices that come `first` as any matching does.
std::vector<int> maximum_matching(const std::vector<bool>& first,
                                  std::span<const std::pair<int, int>> edges);

}  // namespace wlsym::molecule
