#pragma once

#include <string>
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

/// The automorphism group. Its elements are never listed. Near-linear on trees and molecules.
Group automorphisms(const ColoredGraph& graph, const Deadline& deadline = {});

}  // namespace wlsym::wl
