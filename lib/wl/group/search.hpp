#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "base/natural.hpp"
#include "wl/refine/refine.hpp"
#include "wl/union_find.hpp"
#include "wlsym/group.hpp"

namespace wlsym::wl {

/// What a search may spend. Work is counted in arcs visited, so giving up is reproducible.
struct Effort {
  struct Exhausted {};

  const Deadline& deadline;
  std::int64_t work = std::numeric_limits<std::int64_t>::max();

  /// Pays for one refinement of `graph`. Throws Exhausted or TimeoutError.
  void spend(const ColoredGraph& graph) {
    work -= graph.size() + static_cast<std::int64_t>(graph.arc_count());
    if (work < 0) throw Exhausted{};
    deadline.check();
  }
};

/// A group with an order of the vertices. If canonical, the orders of isomorphic graphs correspond.
struct Search {
  std::vector<Permutation> generators{};
  Natural size = 1;
  std::vector<int> order{};
  Cells cells{};  ///< the total degree partition, which the search starts from
  /// If those cells are not the orbits, maybe a vertex, and cells that fixing it brings about.
  int pivot = -1;
  std::vector<int> pivot_cells{};
  /// It was built: refinement alone shows that there is no more of it, and not only of its orbits.
  bool built = false;
};

enum class Labeling { any, canonical };

/// The generators are not checked yet: see checker.hpp.
Search search(const ColoredGraph& graph, Labeling labeling, Effort& effort);
Search search(const ColoredGraph& graph, Labeling labeling, const Deadline& deadline);

/// The orbits of n points, numbered by first appearance.
std::vector<int> orbits(int n, const std::vector<Permutation>& generators);

/// At each edge_place(), the least such place in its orbit. The generators must be automorphisms.
std::vector<int> edge_orbits(const ColoredGraph& graph, const std::vector<Permutation>& generators);

/// The place in `row` of its arc to `vertex`, or of some other if there is none. It must have one.
inline std::size_t place_among(std::span<const Arc> row, int vertex) {
  const std::size_t last = row.size() - 1;
  if (last > 3)
    return std::ranges::lower_bound(row.first(last), vertex, {}, &Arc::to) - row.begin();
  // Most rows have at most four arcs, which need no branch.
  const auto below = [&](std::size_t i) { return row[std::min(i, last)].to < vertex ? 1 : 0; };
  return std::min<std::size_t>(below(0) + below(1) + below(2), last);
}

/// The place among all arcs of an edge's arc from its lower vertex.
inline int edge_place(const ColoredGraph& graph, int u, int v) {
  const auto row = graph.arcs(std::min(u, v));
  return static_cast<int>(row.data() - graph.arcs(0).data() + place_among(row, std::max(u, v)));
}

/// Those that move some of these sorted `points`, which they must keep among themselves, by what
/// they do to their places in that list.
std::vector<Permutation> restricted(const std::vector<Permutation>& generators,
                                    const std::vector<int>& points);

/// The image of each of n points.
std::vector<int> images(const Permutation& generator, std::size_t n);

/// The reverse of that.
Permutation moves_of(std::span<const int> image);

/// The elements of a group as images, the shortest words first, until there are more than `most`.
std::vector<std::vector<int>> elements_of(const std::vector<std::vector<int>>& generators,
                                          std::size_t points, std::size_t most);

/// Throws Error if a generator is no automorphism.
Group checked_group(const ColoredGraph& graph, Search found);

/// Each vertex's orbit, numbered by first appearance in the search's order.
std::vector<int> orbit_ranks(const Search& found);

/// The vertex of `b` for each vertex of `a`, if they are isomorphic.
std::optional<std::vector<int>> isomorphism(const ColoredGraph& a, const ColoredGraph& b,
                                            const Deadline& deadline);

/// The mapping of one canonical order onto another, if it is an isomorphism.
std::optional<std::vector<int>> isomorphism(const ColoredGraph& a, const std::vector<int>& a_order,
                                            const ColoredGraph& b, const std::vector<int>& b_order);

/// nauty's search on a graph whose vertex colors are in rising order.
Search run_nauty(const ColoredGraph& graph, Labeling labeling, Effort& effort);

}  // namespace wlsym::wl
