#pragma once

#include <cstdint>
#include <vector>

#include "wlsym/stabilize.hpp"

namespace wlsym::wl {

/// Renumbers n × n colors below `bound` as Coloring asks. No color is both on and off the diagonal.
Coloring normalized(int n, std::vector<Color> matrix, std::size_t bound);

/// Numbers distinct (color, key) pairs from 0 as they are first seen.
class ColorTable {
 public:
  Color operator()(Color color, std::uint64_t key);
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  struct Slot {
    std::uint64_t key = 0;
    Color color = 0;
    Color number = 0;  // one more than the result; 0 marks a free slot
  };
  Slot& find(Color color, std::uint64_t key);

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

/// The graph's own colors, each pair's joined with those of its reverse.
Coloring initial_coloring(const ColoredGraph& graph);

/// Splits `coloring` wherever `keys`, n × n, differ.
Coloring meet(const Coloring& coloring, const std::vector<Color>& keys);

/// All that a partition of the vertices says about pairs: their own colors and their ends' cells.
Coloring pairs_by_cells(const ColoredGraph& graph, const std::vector<int>& cells);

}  // namespace wlsym::wl
