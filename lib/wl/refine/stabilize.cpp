#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"
#include "wl/refine/methods.hpp"
#include "wl/refine/refine.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::wl {
namespace {

/// A tuple of n + 2 vertices already holds the whole graph after its first two.
int useful_depth(int n, int depth) { return std::min(depth, std::max(3, n + 2)); }

bool vertices_only(const Options& options) {
  return options.method == Method::morgan || options.method == Method::degree ||
         (options.method == Method::wl && options.depth == 2);
}

}  // namespace

void require_feasible(int n, const Options& options) {
  if (options.depth < 2) throw InputError("the depth must be 2 or more");
  if (vertices_only(options)) return;
  require_at_most(n, limits::kPairVertices, "a matrix of pairs");
  if (options.method == Method::powers)
    require_at_most(n, limits::kPowersVertices, "matrix powers");
  const int depth = useful_depth(n, options.depth);
  if (options.method == Method::wl && depth > 3 && std::pow(n, depth) > limits::kDeepTuples) {
    throw LimitError(fmt::format(
        "depth {} on {} vertices is past the limit of {:g} tuples; depth {} would fit, or at most "
        "{} vertices",
        options.depth, n, limits::kDeepTuples,
        std::max(3, static_cast<int>(std::log(limits::kDeepTuples) / std::log(n))),
        static_cast<int>(std::pow(limits::kDeepTuples, 1.0 / options.depth))));
  }
}

Coloring stabilize(const ColoredGraph& graph, const Options& options) {
  require_feasible(graph.size(), options);
  const Deadline deadline = options.deadline.within(options.timeout);
  if (options.method == Method::morgan) return {morgan_cells(graph, deadline)};
  if (vertices_only(options)) return {in_order(Refiner(graph).equitable().cell)};
  if (options.method == Method::powers) return matrix_powers(graph, deadline);
  if (options.method == Method::wl) {
    return weisfeiler_leman(graph, useful_depth(graph.size(), options.depth), deadline);
  }
  return pair_orbits(automorphisms(graph, deadline), deadline);
}

bool is_coherent(const Options& options) {
  return options.method == Method::orbits || options.method == Method::exact ||
         (options.method == Method::wl && options.depth >= 3);
}

Orbitals orbitals_given(const ColoredGraph& graph, const Options& options, const Coloring& known) {
  require_feasible(graph.size(), {});
  Group group = automorphisms(graph, options.deadline);
  const std::size_t count = pair_orbits(group, options.deadline).rank;
  const bool own = options.method == Method::wl && options.depth == 3 && known.rank > 0;
  const std::size_t rank =
      own ? known.rank : weisfeiler_leman(graph, group, 3, options.deadline).rank;
  return {std::move(group), count, rank == count};
}

Orbitals orbitals(const ColoredGraph& graph, const Deadline& deadline) {
  return orbitals_given(graph, {.deadline = deadline}, {});
}

}  // namespace wlsym::wl
