#pragma once

#include <optional>
#include <vector>

#include "wlsym/graph.hpp"

namespace wlsym::wl {

struct Cells {
  std::vector<int> cell;  ///< of each vertex, named by a number below the count of vertices
  int count = 0;
};

/// The total degree partition of a small sparse graph, with each cell named by its least vertex. It
/// hashes every vertex in every round, which takes more steps than Refiner but hardly a branch, and
/// then checks the result exactly. Nothing if the graph is large or needs many rounds.
std::optional<Cells> refine_if_small(const ColoredGraph& graph);

}  // namespace wlsym::wl
