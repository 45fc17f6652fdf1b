#pragma once

#include <vector>

#include "wlsym/graph.hpp"

namespace wlsym::wl {

/// Both colors of an arc as one number.
inline std::uint64_t both_colors(const Arc& arc) {
  return std::uint64_t{arc.color} << 32 | arc.back;
}

/// Appends each edge once, with `shift` added to both its ends.
void append_edges(const ColoredGraph& graph, int shift, std::vector<Edge>& edges);

/// The same pairs under other vertex colors.
ColoredGraph recolored(const ColoredGraph& graph, std::vector<VertexColor> vertex_colors);

/// `a` followed by `b`, with the background of `a` between them.
ColoredGraph disjoint_union(const ColoredGraph& a, const ColoredGraph& b);

/// Throws LimitError if `what` would need a matrix of more than `limit` vertices a side.
void require_at_most(int n, int limit, const char* what);

}  // namespace wlsym::wl
