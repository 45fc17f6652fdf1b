#include "wl/group/splitter.hpp"

#include <algorithm>
#include <utility>

#include "wl/graph_ops.hpp"

namespace wlsym::wl {

Splitter::Splitter(const ColoredGraph& graph, const std::vector<int>& cell)
    : graph_(graph), cell_(cell), vertices_(graph.size()), cells_(graph.size()) {}

void Splitter::select(std::span<const int> vertices) {
  ++selection_;
  int index = 0;
  for (const int v : vertices) vertices_[v] = {selection_, index++, -1};
}

/// Adds to the piece of `from` each neighbor whose cell it does not see as uniform.
void Splitter::spread(int from, std::vector<int>& stack) {
  const auto arcs = graph_.arcs(from);
  for (const Arc& arc : arcs) {
    if (!selected(arc.to)) continue;
    Cell& cell = cells_[cell_[arc.to]];
    if (cell.like_arcs == 0) cell.colors = both_colors(arc);
    if (cell.colors == both_colors(arc)) ++cell.like_arcs;
  }
  for (const Arc& arc : arcs) {
    if (!selected(arc.to) || vertices_[arc.to].piece >= 0) continue;
    const Cell& cell = cells_[cell_[arc.to]];
    if (cell.like_arcs == cell.size - (cell_[arc.to] == cell_[from] ? 1 : 0)) continue;
    vertices_[arc.to].piece = vertices_[from].piece;
    stack.push_back(arc.to);
  }
  for (const Arc& arc : arcs) cells_[cell_[arc.to]].like_arcs = 0;
}

std::vector<std::span<int>> Splitter::split(std::span<int> vertices) {
  select(vertices);
  for (const int v : vertices) cells_[cell_[v]].size = 0;
  for (const int v : vertices) ++cells_[cell_[v]].size;

  std::vector<std::span<int>> pieces;
  pieces.reserve(vertices.size());
  std::vector<int> stack;
  stack.reserve(vertices.size());
  int* start = vertices.data();
  for (const int seed : vertices) {
    if (vertices_[seed].piece >= 0) continue;
    vertices_[seed].piece = static_cast<int>(pieces.size());
    stack.assign(1, seed);
    if (cells_[cell_[seed]].size > 1) {
      for (std::size_t next = 0; next < stack.size(); ++next) spread(stack[next], stack);
    }
    pieces.emplace_back(start, 0);
    start += stack.size();
  }
  stack.assign(vertices.begin(), vertices.end());
  for (const int v : stack) {
    std::span<int>& piece = pieces[vertices_[v].piece];
    piece = {piece.data(), piece.size() + 1};
    piece.back() = v;
  }
  return pieces;
}

ColoredGraph Splitter::subgraph(std::span<const int> vertices) {
  select(vertices);
  std::vector<VertexColor> colors;
  std::vector<Edge> edges;
  for (const int v : vertices) {
    colors.push_back(cell_[v]);
    for (const Arc& arc : graph_.arcs(v)) {
      if (!selected(arc.to) || arc.to < v) continue;
      edges.push_back({vertices_[v].index, vertices_[arc.to].index, arc.color, arc.back});
    }
  }
  return {std::move(colors), edges, graph_.background()};
}

std::vector<std::uint64_t> Splitter::certificate(std::span<const int> vertices) {
  select(vertices);
  std::vector<std::uint64_t> words;
  words.reserve(3 * vertices.size());
  for (const int v : vertices) {
    const auto header = static_cast<std::ptrdiff_t>(words.size());
    words.push_back(0);
    for (const Arc& arc : graph_.arcs(v)) {
      if (!selected(arc.to)) continue;
      words.push_back(std::uint64_t(vertices_[arc.to].index) << 32 | arc.color);
    }
    std::sort(words.begin() + header + 1, words.end());
    words[header] = std::uint64_t(cell_[v]) << 32 | (words.size() - header);
  }
  return words;
}

}  // namespace wlsym::wl
