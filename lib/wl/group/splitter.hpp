#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "wlsym/graph.hpp"

namespace wlsym::wl {

/// Takes a graph with an equitable partition apart into pieces that automorphisms move
/// independently.
///
/// Where all pairs between two cells have one color, those pairs constrain nothing. Without them
/// the graph falls into pieces. The partition is still equitable on each piece, but its cells are
/// smaller there, so a piece may fall apart in turn. Trees, salts and most rings dissolve entirely.
class Splitter {
 public:
  /// `cell` names each vertex's cell by a number below graph.size(). Both must outlive this.
  Splitter(const ColoredGraph& graph, const std::vector<int>& cell);

  /// Regroups `vertices`, which are sorted by cell, into pieces sorted by cell. Pieces that share
  /// any cell share their first, and are adjacent in the result.
  std::vector<std::span<int>> split(std::span<int> vertices);

  /// The subgraph on `vertices` in their order, with cells as vertex colors.
  ColoredGraph subgraph(std::span<const int> vertices);

  /// Equal for two pieces exactly when mapping them in order is an isomorphism.
  std::vector<std::uint64_t> certificate(std::span<const int> vertices);

 private:
  void select(std::span<const int> vertices);
  [[nodiscard]] bool selected(int v) const { return vertices_[v].selection == selection_; }
  void spread(int from, std::vector<int>& stack);

  struct Vertex {
    int selection = 0;
    int index = 0;
    int piece = 0;
  };
  struct Cell {
    int size = 0;
    int like_arcs = 0;
    std::uint64_t colors = 0;
  };

  const ColoredGraph& graph_;
  const std::vector<int>& cell_;
  std::vector<Vertex> vertices_;
  std::vector<Cell> cells_;
  int selection_ = 0;
};

}  // namespace wlsym::wl
