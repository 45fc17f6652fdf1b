// The two methods that count walks. The counts grow exponentially, so they are big integers.
#include <algorithm>
#include <map>
#include <utility>

#include "base/natural.hpp"
#include "wl/labels.hpp"
#include "wl/refine/coloring.hpp"
#include "wl/refine/methods.hpp"

namespace wlsym::wl {
namespace {

/// The adjacency matrix with colors as weights 1, 2, …, and 0 for the background and for the
/// lowest vertex color. A plain graph gives its usual 0/1 matrix.
struct Weights {
  explicit Weights(const ColoredGraph& graph) : diagonal(sorted_labels(graph.vertex_colors())) {
    for (int v = 0; v < graph.size(); ++v) {
      for (const Arc& arc : graph.arcs(v)) {
        of_color[arc.color] = 0;
        symmetric &= arc.color == arc.back;
      }
    }
    unsigned long next = 0;
    for (auto& [color, weight] : of_color) weight = color == graph.background() ? 0 : ++next;
  }

  std::vector<int> diagonal;
  std::map<Color, unsigned long> of_color;
  bool symmetric = true;
};

/// The first pair of each orbit.
std::vector<std::pair<int, int>> first_pairs(const Coloring& orbits) {
  const int n = static_cast<int>(orbits.cells.size());
  std::vector<std::pair<int, int>> pairs(orbits.rank);
  for (int pair = n * n - 1; pair >= 0; --pair) pairs[orbits.matrix[pair]] = {pair / n, pair % n};
  return pairs;
}

}  // namespace

std::vector<int> morgan_cells(const ColoredGraph& graph, const Deadline& deadline) {
  std::vector<Natural> values(graph.size(), 1);
  std::vector<int> cells = sorted_labels(graph.vertex_colors());
  // Round 0 gives the valencies, which are only the starting point.
  for (int round = 0, previous = 0; round < 2 || class_count(cells) != previous; ++round) {
    deadline.check();
    previous = class_count(cells);
    std::vector<Natural> sums(values.size());
    for (int v = 0; v < graph.size(); ++v) {
      for (const Arc& arc : graph.arcs(v)) {
        if (arc.color != graph.background()) sums[v] += values[arc.to];
      }
    }
    values = std::move(sums);
    cells = meet(cells, values);
  }
  return cells;
}

Coloring matrix_powers(const ColoredGraph& graph, const Deadline& deadline) {
  const int n = graph.size();
  const Weights weights(graph);
  // Walk counts are constant on the pair orbits, so one pair of each stands for them all.
  Coloring orbits = pair_orbits(automorphisms(graph, deadline), deadline);
  const auto pairs = first_pairs(orbits);
  const auto orbit_of = [&](int u, int v) { return orbits.matrix[u * n + v]; };
  std::vector<Natural> power(orbits.rank);
  int most = 0;
  for (std::size_t orbit = 0; orbit < orbits.rank; ++orbit) {
    const auto [u, v] = pairs[orbit];
    power[orbit] = u == v ? 1 : 0;
    if (!weights.symmetric || orbit <= orbit_of(v, u)) ++most;
  }
  std::vector<int> classes = sorted_labels(power);
  std::vector<Natural> next(orbits.rank);
  // By Cayley-Hamilton, the powers from n on tell nothing new.
  for (int exponent = 1; exponent < n && class_count(classes) < most; ++exponent) {
    for (std::size_t orbit = 0; orbit < orbits.rank; ++orbit) {
      if (orbit % 1024 == 0) deadline.check();
      const auto [u, v] = pairs[orbit];
      next[orbit] = power[orbit] * weights.diagonal[v];
      for (const Arc& arc : graph.arcs(v)) {
        next[orbit] += power[orbit_of(u, arc.to)] * weights.of_color.at(arc.back);
      }
    }
    power.swap(next);
    classes = meet(classes, power);
  }
  for (Color& entry : orbits.matrix) entry = classes[entry];
  return normalized(n, std::move(orbits.matrix), orbits.rank);
}

}  // namespace wlsym::wl
