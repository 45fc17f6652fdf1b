#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "wlsym/graph.hpp"

namespace wlsym::wl {

/// Stabilization of depth 2 by hashes, which visits only the vertices that still share a cell. It
/// takes more steps than Refiner, but hardly a branch. One of these serves graph after graph, and
/// keeps its storage.
///
/// It has two colorings, so that a vertex can be fixed on one side and its image on the other.
class HashedCells {
 public:
  using Hash = std::uint64_t;
  enum Side { left, right };
  struct Change {
    int vertex;
    Hash before;
  };

  /// Finds the total degree partition. `graph` must outlive its use.
  void start(const ColoredGraph& graph);

  /// The least vertex of each one's cell at the start.
  [[nodiscard]] const std::vector<int>& first_cells() const { return first_; }
  /// The vertices that shared a cell at the start, in rising order.
  [[nodiscard]] std::span<const int> sharing() const { return sharing_; }
  /// Leads around the cell that `vertex` had at the start.
  [[nodiscard]] int next(int vertex) const { return next_[vertex]; }
  [[nodiscard]] Hash hash(Side side, int vertex) const { return hashes_[side][vertex]; }
  [[nodiscard]] bool is_alone(Side side, int vertex);

  /// Gives `vertex` a cell of its own, and refines what that bears on. The result is equal for two
  /// vertices that an automorphism joins. `turn` must differ between fixes of one side.
  Hash fix(Side side, int vertex, std::size_t turn);
  /// Changes one vertex's hash on the left for good, where that bears on no other cell.
  void set_apart(int vertex, Hash mark) { hashes_[left][vertex] += mark; }
  /// Makes the right side as the left is.
  void copy_left() { hashes_[right] = hashes_[left]; }
  [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }
  /// Takes both sides back to when there were `count` changes. They must have been alike then.
  void undo(std::size_t count);

  std::int64_t steps = 0;       ///< vertices and arcs visited since the start
  std::int64_t most_steps = 0;  ///< past these, a fix breaks off, and its result means nothing
  [[nodiscard]] bool exhausted() const { return steps > most_steps; }

 private:
  [[nodiscard]] Hash weight(const Arc& arc) const;
  void lay_out(const ColoredGraph& graph);
  [[nodiscard]] bool settle_by_rounds();
  void take_cells(const std::vector<int>& cell);
  void round(std::vector<Hash>& hashes);
  int regroup();
  void spread(Side side, int vertex, Hash seed);

  const ColoredGraph* graph_ = nullptr;
  // Most atoms have at most four neighbors, and most molecules one color of arc. Those neighbors
  // need no loop. A row is filled up with the vertex past the last, whose hash is 0.
  std::vector<std::array<int, 4>> rows_;
  std::size_t row_width_ = 0;  // 4, or 0 if the arcs differ in color
  bool rows_hold_all_ = true;
  std::uint64_t plain_arc_ = 0;  // the colors that weigh 1
  std::array<std::vector<Hash>, 2> hashes_;
  std::vector<int> first_;
  std::vector<int> next_;
  std::vector<int> sharing_;
  std::vector<Change> changes_;

  // The vertices that are being refined. The lists after `live_` go by the places in it.
  int live_count_ = 0;
  std::vector<int> live_;
  std::vector<Hash> fresh_;
  std::vector<int> leader_;  // the first place with the same hash
  std::vector<int> members_;

  // Entries count only with the current stamp, so nothing needs clearing.
  std::uint64_t stamp_ = 0;
  std::vector<std::uint64_t> slots_;    // a hash table of places, as their distance from the stamp
  std::vector<std::uint64_t> reached_;  // the same for the place of each vertex
};

}  // namespace wlsym::wl
