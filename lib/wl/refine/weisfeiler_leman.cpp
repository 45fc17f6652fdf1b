// The fast path. Orbits are at least as fine as WL, and WL is at least as fine as anything hashed,
// so it climbs only until the two bounds meet.
#include <algorithm>
#include <utility>

#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "wl/refine/coloring.hpp"
#include "wl/refine/methods.hpp"
#include "wl/refine/refine.hpp"
#include "wl/refine/rounds.hpp"

namespace wlsym::wl {
namespace {

/// The group if it comes at about the cost of a few rounds, and else the trivial one.
Group affordable_group(const ColoredGraph& graph, int depth, const Deadline& deadline) {
  const std::int64_t n = graph.size();
  Effort effort{deadline};
  if (depth == 3) effort.work = 1'000'000 + n * n * n / 32;
  try {
    return checked_group(graph, search(graph, Labeling::any, effort));
  } catch (const Effort::Exhausted&) {
    return {{}, identity(n), "1"};
  }
}

/// Fixes the first vertex of each orbit and refines at depth 2, which depth 3 also does.
/// Calls `visit(trace, cells)` for each in turn.
template <typename Visit>
void fix_each_orbit(const ColoredGraph& graph, const std::vector<int>& orbits,
                    const Deadline& deadline, const Visit& visit) {
  Refiner refiner(graph);
  const Partition start = refiner.equitable();
  Partition cells;
  for (int v = 0, next = 0; v < graph.size(); ++v) {
    if (orbits[v] != next) continue;
    ++next;
    deadline.check();
    cells = start;
    const std::uint64_t trace = refiner.individualize(cells, v);
    visit(trace, cells);
  }
}

}  // namespace

Coloring weisfeiler_leman(const ColoredGraph& graph, int depth, const Deadline& deadline,
                          Shortcuts shortcuts) {
  if (shortcuts.group && depth == 3 && is_stable_at_low_rank(graph, deadline))
    return initial_coloring(graph);
  const Group group = shortcuts.group ? affordable_group(graph, depth, deadline)
                                      : Group{{}, identity(graph.size()), "1"};
  return weisfeiler_leman(graph, group, depth, deadline, shortcuts);
}

Coloring weisfeiler_leman(const ColoredGraph& graph, const Group& group, int depth,
                          const Deadline& deadline, Shortcuts shortcuts) {
  Coloring orbits = pair_orbits(group, deadline);

  std::vector<Color> rows;
  // On a large dense graph this step costs more than a round, and rounds are few.
  const auto n = static_cast<std::size_t>(graph.size());
  if (shortcuts.fixed_vertices && graph.arc_count() < 10'000 + n * n / 32) {
    std::vector<std::pair<std::uint64_t, int>> traces;
    rows.reserve(n * class_count(group.orbits));
    fix_each_orbit(graph, group.orbits, deadline, [&](std::uint64_t trace, const Partition& cells) {
      trace &= shortcuts.hash_mask;
      traces.emplace_back(trace, cells.count);
      for (const int cell : cells.cell) rows.push_back(static_cast<Color>(trace) + cell);
    });
    // Rows with different traces share no color, so this many colors are certain.
    std::sort(traces.begin(), traces.end());
    std::size_t certain = 0;
    for (std::size_t i = 0; i < traces.size(); ++i) {
      if (i == 0 || traces[i].first != traces[i - 1].first) certain += traces[i].second;
    }
    if (certain == orbits.rank) return orbits;
  }

  PairColors colors(graph, std::move(orbits));
  if (!rows.empty()) colors.split(colors.by_orbit(std::exchange(rows, {})));
  for (Hashing hashing{0, shortcuts.hash_mask};; ++hashing.salt) {
    colors.split_by_ends(hashing.mask);
    const auto triangles = [&] {
      return (!exact_round_is_cheap(colors) && hashed_round(colors, hashing, deadline)) ||
             exact_round(colors, deadline);
    };
    const auto tuples = [&] {
      return hashed_round(colors, hashing, deadline) ||
             hashed_deep_round(colors, depth, hashing, deadline) ||
             exact_deep_round(colors, depth, deadline);
    };
    if (colors.finest() || !(depth == 3 ? triangles() : tuples())) break;
  }
  return std::move(colors).finish();
}

}  // namespace wlsym::wl
