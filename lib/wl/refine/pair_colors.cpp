#include "wl/refine/pair_colors.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "wl/labels.hpp"
#include "wl/refine/coloring.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::wl {

namespace {

template <typename Entry>
std::vector<Color> tabulated(std::size_t count, const Entry& entry) {
  std::vector<Color> entries(count);
  in_runs(count, 1 << 16, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) entries[i] = entry(i);
  });
  return entries;
}

}  // namespace

static_assert(limits::kPairVertices <= 0xffff, "a Pair holds 16-bit vertices");

PairColors::PairColors(const ColoredGraph& graph, Coloring orbits)
    : orbits_(std::move(orbits)),
      row_count_(class_count(orbits_.cells)),
      pairs_(orbits_.rank),
      reverse_(orbits_.rank),
      colors_(orbits_.rank) {
  const std::size_t n = size();
  const Coloring own = initial_coloring(graph);
  Color next_cell = 0;
  auto next = static_cast<Color>(row_count_);
  for (std::size_t u = 0; u < n; ++u) {
    if (orbits_.matrix[u * n + u] != next_cell) continue;
    for (std::size_t v = 0; v < n; ++v) {
      const Color orbit = orbits_.matrix[u * n + v];
      if (orbit != (u == v ? next_cell : next)) continue;
      if (u != v) ++next;
      pairs_[orbit] = {static_cast<std::uint16_t>(u), static_cast<std::uint16_t>(v)};
      reverse_[orbit] = orbits_.matrix[v * n + u];
      colors_[orbit] = own.matrix[u * n + v];
    }
    ++next_cell;
  }
  rank_ = own.rank;
}

std::vector<std::vector<Color>> PairColors::shared_colors() const {
  std::vector<Color> counts(rank_);
  for (const Color color : colors_) ++counts[color];
  std::vector<int> slot(rank_, -1);
  std::vector<std::vector<Color>> shared;
  for (Color orbit = 0; orbit < colors_.size(); ++orbit) {
    const Color color = colors_[orbit];
    if (counts[color] == 1) continue;
    if (slot[color] < 0) {
      slot[color] = static_cast<int>(shared.size());
      shared.emplace_back().reserve(counts[color]);
    }
    shared[slot[color]].push_back(orbit);
  }
  return shared;
}

std::vector<Color> PairColors::matrix(const std::vector<Color>& weights) const {
  return tabulated(orbits_.matrix.size(),
                   [&](std::size_t i) { return weights[colors_[orbits_.matrix[i]]]; });
}

std::vector<Color> PairColors::matrix() const {
  return tabulated(orbits_.matrix.size(),
                   [&](std::size_t i) { return colors_[orbits_.matrix[i]]; });
}

std::vector<Color> PairColors::rows(const std::vector<Color>& weights) const {
  const std::size_t n = size();
  if (row_count_ == n) return matrix(weights);
  std::vector<Color> entries(row_count_ * n);
  for (std::size_t row = 0; row < row_count_; ++row) {
    const Color* orbits = orbits_.matrix.data() + pairs_[row].u * n;
    for (std::size_t v = 0; v < n; ++v) entries[row * n + v] = weights[colors_[orbits[v]]];
  }
  return entries;
}

std::vector<Color> PairColors::by_orbit(const std::vector<Color>& rows) const {
  return tabulated(pairs_.size(), [&](std::size_t orbit) {
    return rows[orbits_.cells[pairs_[orbit].u] * size() + pairs_[orbit].v];
  });
}

bool PairColors::split(const std::vector<Color>& values) {
  // Late rounds split nothing, and finding that out needs no table.
  std::vector<Color> seen(rank_);
  for (std::size_t orbit = 0; orbit < values.size(); ++orbit) seen[colors_[orbit]] = values[orbit];
  std::size_t agreeing = 0;
  while (agreeing < values.size() && seen[colors_[agreeing]] == values[agreeing]) ++agreeing;
  if (agreeing == values.size()) return false;

  ColorTable table;
  for (std::size_t orbit = 0; orbit < values.size(); ++orbit) {
    const std::uint64_t both = std::uint64_t{values[orbit]} << 32 | values[reverse_[orbit]];
    colors_[orbit] = table(colors_[orbit], both);
  }
  rank_ = table.size();
  return true;
}

void PairColors::split_by_ends(Color hash_mask) {
  const std::size_t n = size();
  while (!finest()) {
    ColorTable cells;
    std::vector<Color> cell_of_row(row_count_);
    for (std::size_t row = 0; row < row_count_; ++row) {
      const Color* orbits = orbits_.matrix.data() + pairs_[row].u * n;
      std::uint64_t valencies = 0;
      for (std::size_t v = 0; v < n; ++v) valencies += mix(0, colors_[orbits[v]]);
      cell_of_row[row] = cells(colors_[row], valencies & hash_mask);
    }
    if (std::exchange(cells_in_pairs_, cells.size()) == cells.size()) return;
    std::vector<Color> values(pairs_.size());
    for (std::size_t orbit = 0; orbit < values.size(); ++orbit) {
      values[orbit] = cell_of_row[orbits_.cells[pairs_[orbit].u]];
    }
    split(values);
  }
}

Coloring PairColors::finish() && {
  if (finest()) return std::move(orbits_);
  for (Color& entry : orbits_.matrix) entry = colors_[entry];
  return normalized(static_cast<int>(size()), std::move(orbits_.matrix), rank_);
}

}  // namespace wlsym::wl
