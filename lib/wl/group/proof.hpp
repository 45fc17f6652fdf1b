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

/// How an attempt at a proof ended, from the best to the worst.
enum class Verdict {
  depth2,
  depth3,
  too_large,  ///< Weisfeiler-Leman was not tried, past limits::kProofVertices
  failed,     ///< it was, and has fewer cells than there are orbits
  unsound,    ///< the checker refused a generator
};

/// What a result says of that.
Proof proof_of(Verdict verdict);

/// What parts the first `n` vertices as finely as the orbits do. The graphs share those vertices,
/// and two are apart if they are in any of the graphs.
Verdict prove(std::span<const Solved> graphs, int n, const Deadline& deadline);

}  // namespace wlsym::wl
