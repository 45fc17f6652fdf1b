#pragma once

#include <optional>
#include <string>
#include <vector>

#include "wlsym/deadline.hpp"
#include "wlsym/graph.hpp"

namespace wlsym::wl {

struct Comparison {
  bool isomorphic = false;
  std::vector<int> mapping{};  ///< if isomorphic, the vertex of B for each vertex of A
  /// Whether a doubly stochastic X has X·A = B·X. Then X[b][a] = 1/s where cells_b[b] and
  /// cells_a[a] are the same cell, of s vertices in each graph, and 0 elsewhere.
  bool doubly_stochastic = false;
  std::vector<int> cells_a{};
  std::vector<int> cells_b{};
  std::optional<int> separating_depth{};  ///< the least that tells them apart, if any was found
  std::vector<std::string> warnings{};
  int tried_depth = 2;  ///< the greatest that ran to its end
};

/// Compares colors literally, and tries the depths from 2 to `max_depth`. Once the two are known to
/// differ, a depth that is past a limit or the deadline costs only a warning.
Comparison compare(const ColoredGraph& a, const ColoredGraph& b, int max_depth = 3,
                   const Deadline& deadline = {});

}  // namespace wlsym::wl
