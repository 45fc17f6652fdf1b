#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "wlsym/graph.hpp"

namespace wlsym::wl {

/// An ordered partition. A cell is a run of `order`, and is named by where the run starts.
struct Partition {
  std::vector<int> order;
  std::vector<int> position;  ///< of each vertex in `order`
  std::vector<int> cell;      ///< of each vertex
  std::vector<int> size;      ///< of each cell
  int count = 0;

  [[nodiscard]] bool discrete() const { return count == static_cast<int>(order.size()); }
};

/// Stabilization of depth 2, by exact counting. Cell names do not depend on vertex numbers.
///
/// It follows STABCOL's rule: when a cell splits, its largest part is not visited again, which
/// gives O((n + m) log n).
class Refiner {
 public:
  explicit Refiner(const ColoredGraph& graph);

  /// The coarsest equitable partition under the vertex colors: the total degree partition.
  Partition equitable();

  /// Gives `vertex` a cell of its own and makes `cells` equitable again. Returns a hash of the
  /// splits, equal for two vertices that depth 3 cannot tell apart.
  std::uint64_t individualize(Partition& cells, int vertex);

 private:
  void enqueue(int cell);
  void refine(Partition& cells);
  void touch(Partition& cells, int vertex);
  void split_touched(Partition& cells);
  void split(Partition& cells, int cell);

  struct Scratch {
    int hits = 0;     // of this vertex, from the splitter
    int touched = 0;  // vertices of this cell with hits
    bool queued = false;
  };

  const ColoredGraph& graph_;
  bool one_color_ = true;
  std::vector<Scratch> scratch_;
  std::vector<int> queue_;
  std::vector<int> touched_cells_;
  std::vector<std::pair<std::uint64_t, int>> targets_;
  std::uint64_t trace_ = 0;
};

struct Cells {
  std::vector<int> cell;  ///< of each vertex, named by a number below the count of vertices
  int count = 0;
};

}  // namespace wlsym::wl
