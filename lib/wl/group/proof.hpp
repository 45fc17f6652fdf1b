#pragma once

#include <span>
#include <vector>

#include "wl/group/search.hpp"

/// Two vertices are merged by a permutation, and kept apart by an invariant.
namespace wlsym::wl {

/// A graph, and what a search found of its group, less any generator that the checker refused.
struct Solved {
  Solved(ColoredGraph source, Search found);

  ColoredGraph graph;
  Search group;
  bool sound;               ///< the checker refused nothing
  std::vector<int> orbits;  ///< numbered by first appearance
};

/// What parts the first `n` vertices as finely as the orbits do. The graphs share those vertices,
/// and two are apart if they are in any of the graphs.
Proof prove(std::span<const Solved> graphs, int n, const Deadline& deadline);

}  // namespace wlsym::wl
