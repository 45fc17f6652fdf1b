#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace wlsym::wl {

using Color = std::uint32_t;
using VertexColor = std::uint64_t;

/// The pair (from, to) has `color`, and (to, from) has `back`.
struct Edge {
  int from;
  int to;
  Color color;
  Color back;
};

/// An Edge as one of its ends sees it.
struct Arc {
  int to;
  Color color;
  Color back;
};

/// A colored complete directed graph. It stores only the pairs that differ from a background color,
/// so a sparse graph costs O(n + m). Vertex colors and pair colors never compare equal.
class ColoredGraph {
 public:
  ColoredGraph() = default;
  /// Throws InputError on a loop, a vertex out of range, or a pair listed twice.
  ColoredGraph(std::vector<VertexColor> vertex_colors, std::span<const Edge> edges,
               Color background = 0);
  /// From n × n colors, row by row. The commonest color off the diagonal is the background.
  static ColoredGraph from_matrix(int n, std::span<const Color> matrix);

  [[nodiscard]] int size() const { return static_cast<int>(vertex_colors_.size()); }
  [[nodiscard]] const std::vector<VertexColor>& vertex_colors() const { return vertex_colors_; }
  [[nodiscard]] Color background() const { return background_; }
  /// The arcs from `v` where either direction is not background, by rising `to`.
  [[nodiscard]] std::span<const Arc> arcs(int v) const {
    return {arcs_.data() + offsets_[v], arcs_.data() + offsets_[v + 1]};
  }
  [[nodiscard]] std::size_t arc_count() const { return arcs_.size(); }
  /// The color of the pair (u, v), u ≠ v. O(log degree).
  [[nodiscard]] Color color(int u, int v) const;

 private:
  std::vector<VertexColor> vertex_colors_;
  std::vector<std::size_t> offsets_;
  std::vector<Arc> arcs_;
  Color background_ = 0;
};

}  // namespace wlsym::wl
