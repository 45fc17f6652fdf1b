#include "wl/graph_ops.hpp"

#include <fmt/format.h>

#include <utility>

#include "wlsym/error.hpp"

namespace wlsym::wl {

void append_edges(const ColoredGraph& graph, int shift, std::vector<Edge>& edges) {
  for (int u = 0; u < graph.size(); ++u) {
    for (const Arc& arc : graph.arcs(u)) {
      if (u < arc.to) edges.push_back({u + shift, arc.to + shift, arc.color, arc.back});
    }
  }
}

ColoredGraph recolored(const ColoredGraph& graph, std::vector<VertexColor> vertex_colors) {
  std::vector<Edge> edges;
  edges.reserve(graph.arc_count() / 2);
  append_edges(graph, 0, edges);
  return {std::move(vertex_colors), edges, graph.background()};
}

ColoredGraph disjoint_union(const ColoredGraph& a, const ColoredGraph& b) {
  std::vector<VertexColor> colors = a.vertex_colors();
  colors.insert(colors.end(), b.vertex_colors().begin(), b.vertex_colors().end());
  std::vector<Edge> edges;
  append_edges(a, 0, edges);
  if (a.background() == b.background()) {
    append_edges(b, a.size(), edges);
  } else {
    for (int u = 0; u < b.size(); ++u) {
      for (int v = u + 1; v < b.size(); ++v) {
        edges.push_back({u + a.size(), v + a.size(), b.color(u, v), b.color(v, u)});
      }
    }
  }
  return {std::move(colors), edges, a.background()};
}

void require_at_most(int n, int limit, const char* what) {
  if (n > limit) {
    throw LimitError(
        fmt::format("{} vertices are too many for {}; the limit is {}", n, what, limit));
  }
}

}  // namespace wlsym::wl
