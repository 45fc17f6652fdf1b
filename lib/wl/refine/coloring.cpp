#include "wl/refine/coloring.hpp"

#include <algorithm>
#include <utility>

#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::wl {

Coloring normalized(int n, std::vector<Color> matrix, std::size_t bound) {
  constexpr Color kUnseen = ~Color{0};
  std::vector<Color> renamed(bound, kUnseen);
  Color next = 0;
  const auto rename = [&](Color color) {
    if (renamed[color] == kUnseen) renamed[color] = next++;
    return renamed[color];
  };
  std::vector<int> cells(n);
  for (int v = 0; v < n; ++v) cells[v] = static_cast<int>(rename(matrix[v * (n + std::size_t{1})]));
  for (Color& color : matrix) color = rename(color);
  return {std::move(cells), std::move(matrix), next};
}

ColorTable::Slot& ColorTable::find(Color color, std::uint64_t key) {
  for (std::size_t at = mix(color, key);; ++at) {
    Slot& slot = slots_[at & (slots_.size() - 1)];
    if (slot.number == 0 || (slot.key == key && slot.color == color)) return slot;
  }
}

Color ColorTable::operator()(Color color, std::uint64_t key) {
  if (2 * size_ >= slots_.size()) {
    for (const Slot& old :
         std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(64, 2 * slots_.size())))) {
      if (old.number != 0) find(old.color, old.key) = old;
    }
  }
  Slot& slot = find(color, key);
  if (slot.number == 0) slot = {key, color, static_cast<Color>(++size_)};
  return slot.number - 1;
}

Coloring initial_coloring(const ColoredGraph& graph) {
  const int n = graph.size();
  require_at_most(n, limits::kPairVertices, "a matrix of pairs");
  ColorTable table;
  const Color background = table(1, both_colors({0, graph.background(), graph.background()}));
  std::vector<Color> matrix(std::size_t{1} * n * n, background);
  for (int u = 0; u < n; ++u) {
    Color* row = matrix.data() + std::size_t{1} * u * n;
    row[u] = table(0, graph.vertex_colors()[u]);
    for (const Arc& arc : graph.arcs(u)) row[arc.to] = table(1, both_colors(arc));
  }
  return normalized(n, std::move(matrix), table.size());
}

Coloring meet(const Coloring& coloring, const std::vector<Color>& keys) {
  ColorTable table;
  std::vector<Color> matrix(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) matrix[i] = table(coloring.matrix[i], keys[i]);
  return normalized(static_cast<int>(coloring.cells.size()), std::move(matrix), table.size());
}

Coloring pairs_by_cells(const ColoredGraph& graph, const std::vector<int>& cells) {
  const Coloring own = initial_coloring(graph);
  std::vector<Color> ends;
  ends.reserve(own.matrix.size());
  for (const int from : cells) {
    for (const int to : cells) ends.push_back(static_cast<Color>(from * graph.size() + to));
  }
  return meet(own, ends);
}

}  // namespace wlsym::wl
