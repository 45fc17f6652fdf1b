#include <algorithm>
#include <utility>

#include "base/warnings.hpp"
#include "wl/graph_ops.hpp"
#include "wl/group/search.hpp"
#include "wl/refine/methods.hpp"
#include "wlsym/error.hpp"
#include "wlsym/isomorphism.hpp"

namespace wlsym::wl {
namespace {

/// Whether each cell has as many vertices among the first `half` as among the rest.
bool balanced(const std::vector<int>& cells, int half) {
  std::vector<int> surplus(cells.size());
  for (int v = 0; v < std::ssize(cells); ++v) surplus[cells[v]] += v < half ? 1 : -1;
  return std::ranges::all_of(surplus, [](int count) { return count == 0; });
}

}  // namespace

Comparison compare(const ColoredGraph& a, const ColoredGraph& b, int max_depth,
                   const Deadline& deadline) {
  require_feasible(0, {.depth = max_depth});
  // Side by side, both graphs get their colors from one palette.
  const ColoredGraph both = disjoint_union(a, b);
  const std::vector<int> cells = stabilize(both, {.method = Method::degree}).cells;
  if (!balanced(cells, a.size())) return {.separating_depth = 2};

  Comparison result{.doubly_stochastic = true,
                    .cells_a{cells.begin(), cells.begin() + a.size()},
                    .cells_b{cells.begin() + a.size(), cells.end()}};
  if (auto mapping = isomorphism(a, b, deadline)) {
    result.isomorphic = true;
    result.mapping = std::move(*mapping);
    return result;
  }
  for (int depth = 3; depth <= max_depth && !result.separating_depth; ++depth) {
    try {
      if (!balanced(stabilize(both, {Method::wl, depth, deadline}).cells, a.size())) {
        result.separating_depth = depth;
      }
      result.tried_depth = depth;
    } catch (const Error& error) {
      report(result, kind::kDepthNotTried,
             "they differ, but depth " + std::to_string(depth) +
                 " was not tried to its end: " + error.what());
      break;
    }
  }
  return result;
}

}  // namespace wlsym::wl
