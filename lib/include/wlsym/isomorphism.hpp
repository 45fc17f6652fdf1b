#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "wlsym/deadline.hpp"
#include "wlsym/graph.hpp"
#include "wlsym/warning.hpp"

namespace wlsym {

/// How two molecules are related.
enum class Relation {
  identical,
  enantiomers,
  diastereomers,
  stereo_unspecified,  ///< one constitution, and what the inputs leave open decides the rest
  constitutional_isomers,
  different,
  same_mapping,  ///< of two mapped reactions
  different_mapping,
};

/// "identical", "stereo unspecified", …
std::string_view relation_name(Relation relation);

}  // namespace wlsym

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
  int tried_depth = 2;                 ///< the greatest that ran to its end
  std::optional<Relation> relation{};  ///< of molecules alone
  std::vector<Warning> findings{};     ///< `warnings`, each with its code
  bool tautomers =
      false;  ///< constitutional isomers that differ by where their mobile hydrogens are
};

/// Compares colors literally, and tries the depths from 2 to `max_depth`. Once the two are known to
/// differ, a depth that is past a limit or the deadline costs only a warning.
Comparison compare(const ColoredGraph& a, const ColoredGraph& b, int max_depth = 3,
                   const Deadline& deadline = {});

}  // namespace wlsym::wl
