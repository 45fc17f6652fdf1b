#pragma once

#include <cstdint>
#include <vector>

#include "wlsym/stabilize.hpp"

namespace wlsym::wl {

/// A coloring on its way to stability. It is constant on the pair orbits of some group of
/// automorphisms, so it keeps one color an orbit, and work is done on one pair of each.
/// It is always at least as fine as the graph's colors, and closed under transposition.
class PairColors {
 public:
  struct Pair {
    std::uint16_t u;
    std::uint16_t v;
  };

  PairColors(const ColoredGraph& graph, Coloring orbits);

  [[nodiscard]] std::size_t size() const { return orbits_.cells.size(); }
  [[nodiscard]] std::size_t rank() const { return rank_; }
  /// True when every orbit has its own color, which nothing can improve on.
  [[nodiscard]] bool finest() const { return rank_ == orbits_.rank; }
  /// The first pair of each orbit. It lies in the first row of a vertex orbit.
  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }
  /// The color of each orbit. The vertex orbits come first.
  [[nodiscard]] const std::vector<Color>& colors() const { return colors_; }
  [[nodiscard]] const std::vector<int>& vertex_orbits() const { return orbits_.cells; }
  [[nodiscard]] std::size_t row_count() const { return row_count_; }
  /// Whether this orbit has the color of its reverse.
  [[nodiscard]] bool symmetric(std::size_t orbit) const {
    return colors_[orbit] == colors_[reverse_[orbit]];
  }

  /// The orbits of each color that has more than one. Only these colors can still split.
  [[nodiscard]] std::vector<std::vector<Color>> shared_colors() const;
  /// The n × n matrix of `weights[color]`.
  [[nodiscard]] std::vector<Color> matrix(const std::vector<Color>& weights) const;
  [[nodiscard]] std::vector<Color> matrix() const;
  /// The same for the first row of each vertex orbit alone.
  [[nodiscard]] std::vector<Color> rows(const std::vector<Color>& weights) const;
  /// The entry for each orbit, from a matrix shaped like rows().
  [[nodiscard]] std::vector<Color> by_orbit(const std::vector<Color>& rows) const;

  /// Splits each color by a value for each orbit, and by that of the reverse orbit.
  /// Returns whether anything split.
  bool split(const std::vector<Color>& values);

  /// Depth 2 on the complete graph: parts vertices by the colors in their rows, and pairs by their
  /// ends, until nothing changes. The first pass is STABIL's preprocessing.
  void split_by_ends(Color hash_mask);

  Coloring finish() &&;

 private:
  Coloring orbits_;
  std::size_t row_count_;
  std::vector<Pair> pairs_;
  std::vector<Color> reverse_;
  std::vector<Color> colors_;
  std::size_t rank_ = 0;
  std::size_t cells_in_pairs_ = 1;  // how many cells the colors of pairs already reflect
};

}  // namespace wlsym::wl
