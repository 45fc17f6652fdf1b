#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "wlsym/deadline.hpp"
#include "wlsym/graph.hpp"

namespace wlsym::wl {

struct Move {
  int from;
  int to;
};

/// A permutation, as the points that it moves.
using Permutation = std::vector<Move>;

struct Group {
  std::vector<Permutation> generators;
  std::vector<int> orbits;  ///< each vertex's orbit, numbered by first appearance
  std::string order;        ///< exact, in decimal
};

/// What keeps the classes of vertices apart. What merges them is always a checked permutation.
enum class Proof {
  depth2,  ///< the total degree partition has as many cells as there are orbits
  depth3,  ///< Weisfeiler-Leman has; tried up to limits::kProofVertices
  search,  ///< neither, so the answer rests on the exhaustive search; a warning if WL was tried
  none,    ///< the classes may not be the orbits
};

/// "depth 2", "depth 3", "search" or "none".
std::string_view proof_name(Proof proof);

/// The automorphism group, with every generator checked against the graph. Its elements are never
/// listed. Near-linear on trees and molecules.
Group automorphisms(const ColoredGraph& graph, const Deadline& deadline = {});

}  // namespace wlsym::wl
