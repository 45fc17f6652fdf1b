#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "wlsym/deadline.hpp"
#include "wlsym/graph.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

enum class Method {
  morgan,  ///< extended valencies; vertices only
  degree,  ///< the total degree partition, which is depth 2; vertices only
  powers,  ///< the entries of all powers of the adjacency matrix
  wl,      ///< stabilization of a given depth; 3 is Weisfeiler-Leman
  orbits,  ///< the orbits of the automorphism group
  exact,   ///< the same classes as `orbits`
};

struct Options {
  Method method = Method::wl;
  int depth = 3;  ///< for Method::wl, from 2
  Deadline deadline{};
  double timeout = 0;  ///< seconds for each call, on a clock of its own; 0 for no limit
};

/// Classes of vertices and of ordered pairs.
struct Coloring {
  std::vector<int> cells;  ///< each vertex's cell, numbered by first appearance
  /// n × n, row by row. The diagonal holds `cells`, and the other colors follow by first
  /// appearance. Empty for a method that classifies only vertices.
  std::vector<Color> matrix{};
  std::size_t rank = 0;  ///< the number of colors in `matrix`
};

/// The stable coloring of `graph`. The result is exact: hashing only ever saves time.
/// Throws LimitError and TimeoutError.
Coloring stabilize(const ColoredGraph& graph, const Options& options = {});

/// The orbits of `group` on vertices and on ordered pairs. O(n²) memory.
Coloring pair_orbits(const Group& group, const Deadline& deadline = {});

struct Orbitals {
  Group group;
  std::size_t pair_orbit_count = 0;
  bool schurian = false;  ///< Weisfeiler-Leman finds exactly the orbits on pairs
};

/// The automorphism group, held against the graph's cellular algebra. O(n²) memory.
Orbitals orbitals(const ColoredGraph& graph, const Deadline& deadline = {});

/// The paper's plain algorithm, O(n³ log n) a round. `on_round` sees each round that split a color.
Coloring stabilize_plainly(const ColoredGraph& graph,
                           const std::function<void(const Coloring&)>& on_round = {},
                           const Deadline& deadline = {});

/// Each pair of color k is the base of p triangles whose other sides have colors i and j.
struct StructureConstant {
  Color i;
  Color j;
  Color k;
  int p;
};

/// Visits the non-zero structure constants of a cellular algebra, sorted, in O(n²) memory.
void for_each_structure_constant(const Coloring& algebra,
                                 const std::function<void(const StructureConstant&)>& visit,
                                 const Deadline& deadline = {});

}  // namespace wlsym::wl
