#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <vector>

#include "wl/group/search.hpp"
#include "wl/labels.hpp"
#include "wlsym/wlsym.hpp"

namespace wlsym::testing {

using Random = std::mt19937;

inline int below(Random& random, std::size_t bound) { return static_cast<int>(random() % bound); }

inline std::vector<int> shuffled_order(std::size_t n, Random& random) {
  std::vector<int> order = wl::identity(n);
  for (std::size_t i = n; i > 1; --i) std::swap(order[i - 1], order[below(random, i)]);
  return order;
}

/// Most random graphs are rigid, so this one is made invariant under some random permutations.
inline wl::ColoredGraph random_graph(Random& random, int largest) {
  const int n = 1 + below(random, largest);
  wl::Group group;
  for (int count = below(random, 3); count > 0; --count) {
    const std::vector<int> order = shuffled_order(n, random);
    const int cycle = 2 + below(random, 3);
    wl::Permutation& moves = group.generators.emplace_back();
    for (int start = 0; start + cycle <= n; start += cycle) {
      if (count > 1 && below(random, 2) == 0) continue;
      for (int i = 0; i < cycle; ++i)
        moves.push_back({order[start + i], order[start + (i + 1) % cycle]});
    }
  }
  group.orbits = wl::orbits(n, group.generators);
  const wl::Coloring orbits = wl::pair_orbits(group);
  const int colors = 2 + below(random, 3);
  const int sparseness = 1 + below(random, 4);
  std::vector<wl::Color> palette(orbits.rank);
  for (wl::Color& color : palette)
    color = below(random, sparseness) == 0 ? below(random, colors) : 0;
  const bool directed = below(random, 2) == 0;
  std::vector<wl::Color> matrix(orbits.matrix.size());
  for (int u = 0; u < n; ++u) {
    for (int v = 0; v < n; ++v) {
      const wl::Color forth = orbits.matrix[u * n + v];
      matrix[u * n + v] = palette[directed ? forth : std::min(forth, orbits.matrix[v * n + u])];
    }
  }
  return wl::ColoredGraph::from_matrix(n, matrix);
}

inline wl::VertexColor entry(const wl::ColoredGraph& graph, int u, int v) {
  return u == v ? graph.vertex_colors()[u] : graph.color(u, v);
}

/// With vertex order[i] as vertex i.
inline wl::ColoredGraph relabeled(const wl::ColoredGraph& graph, const std::vector<int>& order) {
  std::vector<wl::VertexColor> colors;
  std::vector<int> place(order.size());
  for (int i = 0; i < graph.size(); ++i) place[order[i]] = i;
  std::vector<wl::Edge> edges;
  for (const int u : order) {
    colors.push_back(graph.vertex_colors()[u]);
    for (const wl::Arc& arc : graph.arcs(u)) {
      if (u < arc.to) edges.push_back({place[u], place[arc.to], arc.color, arc.back});
    }
  }
  return {colors, edges, graph.background()};
}

/// Every automorphism, by backtracking that knows nothing of refinement.
inline std::vector<std::vector<int>> all_automorphisms(const wl::ColoredGraph& graph) {
  std::vector<std::vector<int>> found;
  std::vector<int> image;
  const auto extend = [&](const auto& self) -> void {
    const int u = static_cast<int>(image.size());
    if (u == graph.size()) return found.push_back(image);
    for (int v = 0; v < graph.size(); ++v) {
      if (std::find(image.begin(), image.end(), v) != image.end()) continue;
      image.push_back(v);
      bool fits = true;
      for (int w = u; w >= 0 && fits; --w) {
        fits = entry(graph, u, w) == entry(graph, v, image[w]) &&
               entry(graph, w, u) == entry(graph, image[w], v);
      }
      if (fits) self(self);
      image.pop_back();
    }
  };
  extend(extend);
  return found;
}

/// The orbits on ordered pairs, numbered by first appearance.
inline std::vector<int> brute_pair_orbits(const std::vector<std::vector<int>>& group, int n) {
  std::vector<int> least = wl::identity(std::size_t{1} * n * n);
  for (const auto& image : group) {
    for (int pair = 0; pair < n * n; ++pair)
      least[pair] = std::min(least[pair], image[pair / n] * n + image[pair % n]);
  }
  return wl::in_order(least);
}

inline std::vector<int> in_order(const std::vector<wl::Color>& matrix) {
  return wl::in_order({matrix.begin(), matrix.end()});
}

/// Classes of a renumbered molecule, in the original's numbers.
inline Classes<int> mapped_back(Classes<int> classes, const std::vector<int>& order) {
  for (auto& atoms : classes) {
    for (int& atom : atoms) atom = order[atom];
    std::sort(atoms.begin(), atoms.end());
  }
  std::sort(classes.begin(), classes.end());
  return classes;
}

}  // namespace wlsym::testing
