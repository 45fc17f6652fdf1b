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

/// How often to raise each of the `bonds` between atoms, so as to use up the most of what each atom
/// `lacks`. It keeps what it can of the counts in `start`. A bond from an atom to itself gets none.
std::vector<int> pair_valences(std::span<const std::pair<int, int>> bonds, std::vector<int>& lacks,
                               std::span<const int> start = {});

}  // namespace wlsym::molecule
