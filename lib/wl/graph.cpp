#include "wlsym/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "wlsym/error.hpp"

namespace wlsym::wl {
namespace {

/// Ties go to the highest color, which is the non-edge in the paper's matrices.
Color commonest_off_diagonal(std::size_t n, std::span<const Color> matrix) {
  std::unordered_map<Color, std::size_t> counts;
  for (std::size_t start = 0, end = 0; start < matrix.size(); start = end) {
    while (end < matrix.size() && matrix[end] == matrix[start]) ++end;
    counts[matrix[start]] += end - start;
  }
  for (std::size_t v = 0; v < n; ++v) --counts[matrix[v * n + v]];
  std::pair<std::size_t, Color> best{0, 0};
  for (const auto& [color, count] : counts) best = std::max(best, {count, color});
  return best.second;
}

}  // namespace

ColoredGraph::ColoredGraph(std::vector<VertexColor> vertex_colors, std::span<const Edge> edges,
                           Color background)
    : vertex_colors_(std::move(vertex_colors)),
      offsets_(vertex_colors_.size() + 2),
      background_(background) {
  const int n = size();
  std::size_t* const offsets = offsets_.data();
  const auto stored = [&](const Edge& e) { return e.color != background || e.back != background; };
  for (const Edge& e : edges) {
    if (std::max<unsigned>(e.from, e.to) >= static_cast<unsigned>(n) || e.from == e.to) {
      throw InputError(fmt::format("no edge ({}, {}) fits among {} vertices", e.from, e.to, n));
    }
    if (!stored(e)) continue;
    ++offsets[e.from + 2];
    ++offsets[e.to + 2];
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  arcs_.resize(offsets_.back());
  // An edge that brings in a higher vertex than all before it leaves its two rows in order. Most
  // edges of a molecule do.
  Arc* const all = arcs_.data();
  std::vector<char> unsure(n);
  int highest = -1;
  for (const Edge e : edges) {
    if (!stored(e)) continue;
    all[offsets[e.from + 1]++] = {e.to, e.color, e.back};
    all[offsets[e.to + 1]++] = {e.from, e.back, e.color};
    if (const int high = std::max(e.from, e.to); high > highest) {
      highest = high;
    } else {
      unsure[e.from] = unsure[e.to] = 1;
    }
  }
  const auto out_of_order = [](const Arc& a, const Arc& b) { return a.to >= b.to; };
  for (auto at = unsure.begin(); (at = std::find(at, unsure.end(), 1)) != unsure.end(); ++at) {
    const auto v = at - unsure.begin();
    const std::span<Arc> row(all + offsets[v], all + offsets[v + 1]);
    if (std::ranges::adjacent_find(row, out_of_order) == row.end()) continue;
    std::ranges::sort(row, {}, &Arc::to);
    if (const auto twice = std::ranges::adjacent_find(row, out_of_order); twice != row.end()) {
      throw InputError(fmt::format("the edge ({}, {}) is listed twice", v, twice->to));
    }
  }
}

ColoredGraph ColoredGraph::from_matrix(int n, std::span<const Color> matrix) {
  const auto width = static_cast<std::size_t>(n);
  if (n < 0 || matrix.size() != width * width) {
    throw InputError(fmt::format("{} colors make no {} × {} matrix", matrix.size(), n, n));
  }
  const Color background = commonest_off_diagonal(width, matrix);
  std::vector<VertexColor> vertex_colors(n);
  std::vector<Edge> edges;
  for (int u = 0; u < n; ++u) {
    vertex_colors[u] = matrix[u * width + u];
    for (int v = 0; v < n; ++v) {
      const Color color = matrix[u * width + v];
      if (color == background || u == v) continue;
      const Color back = matrix[v * width + u];
      if (u < v || back == background) edges.push_back({u, v, color, back});
    }
  }
  return {std::move(vertex_colors), edges, background};
}

Color ColoredGraph::color(int u, int v) const {
  const auto row = arcs(u);
  const auto found = std::ranges::lower_bound(row, v, {}, &Arc::to);
  return found != row.end() && found->to == v ? found->color : background_;
}

}  // namespace wlsym::wl
