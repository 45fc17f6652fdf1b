// The paper's Algorithm WL, kept short so that every faster path can be held against it.
#include <algorithm>
#include <map>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/refine/coloring.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::wl {

Coloring stabilize_plainly(const ColoredGraph& graph,
                           const std::function<void(const Coloring&)>& on_round,
                           const Deadline& deadline) {
  const int n = graph.size();
  require_at_most(n, limits::kRoundsVertices, "the plain algorithm");
  Coloring coloring = initial_coloring(graph);
  while (true) {
    const auto color = [&](int u, int v) { return coloring.matrix[u * n + v]; };
    // An entry of D·D, a sum of products of non-commuting colors, as a sorted list.
    using Entry = std::vector<std::pair<Color, Color>>;
    std::map<Entry, Color> numbers;
    std::vector<Color> square;
    for (int u = 0; u < n; ++u) {
      deadline.check();
      for (int v = 0; v < n; ++v) {
        Entry entry(n);
        for (int w = 0; w < n; ++w) entry[w] = {color(u, w), color(w, v)};
        std::sort(entry.begin(), entry.end());
        square.push_back(numbers.try_emplace(std::move(entry), numbers.size()).first->second);
      }
    }
    if (numbers.size() == coloring.rank) return coloring;
    coloring = normalized(n, std::move(square), numbers.size());
    if (on_round) on_round(coloring);
  }
}

}  // namespace wlsym::wl
