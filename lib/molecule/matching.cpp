#include "molecule/bond_orders.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/max_cardinality_matching.hpp>
#include <map>
#include <numeric>

#include "wl/union_find.hpp"

namespace wlsym::molecule {
namespace {

using Edges = std::span<const std::pair<int, int>>;

/// Karp and Sipser's rule: match a vertex that has one choice left, or else any edge.
std::vector<int> greedy_matching(int n, Edges edges) {
  std::vector<int> offsets(n + 2);
  for (const auto& [a, b] : edges) {
    ++offsets[a + 2];
    ++offsets[b + 2];
  }
  std::vector<int> choices(offsets.begin() + 2, offsets.end());
  for (int v = 0; v < n; ++v) offsets[v + 2] += offsets[v + 1];
  std::vector<int> neighbors(2 * edges.size());
  for (const auto& [a, b] : edges) {
    neighbors[offsets[a + 1]++] = b;
    neighbors[offsets[b + 1]++] = a;
  }

  std::vector<int> mate(n, -1);
  std::vector<int> forced;
  forced.reserve(n);
  for (int v = 0; v < n; ++v) {
    if (choices[v] == 1) forced.push_back(v);
  }
  const auto match = [&](int a, int b) {
    if (mate[a] >= 0 || mate[b] >= 0) return;
    mate[a] = b;
    mate[b] = a;
    for (const int v : {a, b}) {
      for (int i = offsets[v]; i < offsets[v + 1]; ++i) {
        if (--choices[neighbors[i]] == 1) forced.push_back(neighbors[i]);
      }
    }
  };
  for (const auto& [a, b] : edges) {
    while (!forced.empty()) {
      const int v = forced.back();
      forced.pop_back();
      for (int i = offsets[v]; i < offsets[v + 1]; ++i) match(v, neighbors[i]);
    }
    match(a, b);
  }
  return mate;
}

/// Edmonds' algorithm, on the vertices that these edges touch.
void augment(Edges edges, std::vector<int>& mate) {
  std::vector<int> vertices;
  for (const auto& [a, b] : edges) vertices.insert(vertices.end(), {a, b});
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  const auto local = [&](int v) -> std::size_t {
    return std::ranges::lower_bound(vertices, v) - vertices.begin();
  };

  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
  Graph graph(vertices.size());
  for (const auto& [a, b] : edges) add_edge(local(a), local(b), graph);
  std::vector<std::size_t> partners(vertices.size());
  for (std::size_t i = 0; i < partners.size(); ++i) {
    partners[i] = mate[vertices[i]] < 0 ? Graph::null_vertex() : local(mate[vertices[i]]);
  }
  boost::edmonds_augmenting_path_finder finder(graph, partners.data(),
                                               get(boost::vertex_index, graph));
  while (finder.augment_matching()) {
  }
  finder.get_current_matching(partners.data());
  for (std::size_t i = 0; i < partners.size(); ++i) {
    if (partners[i] != Graph::null_vertex()) mate[vertices[i]] = vertices[partners[i]];
  }
}

/// A largest matching that covers all that `mate` does. Each step of Edmonds' algorithm visits its
/// whole graph, so it gets one connected part at a time, and only those with two free vertices.
std::vector<int> completed(std::vector<int> mate, Edges edges) {
  const auto matched = [&](const auto& e) { return mate[e.first] >= 0 && mate[e.second] >= 0; };
  if (std::ranges::all_of(edges, matched)) return mate;
  wl::UnionFind parts(mate.size());
  for (const auto& [a, b] : edges) parts.unite(a, b);
  std::vector<int> free(mate.size());
  for (int v = 0; v < std::ssize(mate); ++v) free[parts.find(v)] += mate[v] < 0 ? 1 : 0;
  std::map<int, std::vector<std::pair<int, int>>> open;
  for (const auto& edge : edges) {
    if (free[parts.find(edge.first)] > 1) open[parts.find(edge.first)].push_back(edge);
  }
  for (const auto& [root, own] : open) augment(own, mate);
  return mate;
}

}  // namespace

std::vector<int> maximum_matching(int n, Edges edges) {
  return completed(greedy_matching(n, edges), edges);
}

std::vector<int> maximum_matching(const std::vector<bool>& first, Edges edges) {
  // In two copies of the graph, a vertex that can wait may pair up with its own copy.
  const int n = static_cast<int>(first.size());
  std::vector<std::pair<int, int>> twice(edges.begin(), edges.end());
  for (const auto& [a, b] : edges) twice.emplace_back(a + n, b + n);
  for (int v = 0; v < n; ++v) {
    if (!first[v]) twice.emplace_back(v, v + n);
  }
  std::vector<int> mate = maximum_matching(2 * n, twice);
  mate.resize(n);
  std::ranges::replace_if(
      mate, [&](int partner) { return partner >= n; }, -1);
  return completed(std::move(mate), edges);
}

std::vector<int> pair_valences(Edges bonds, std::vector<int>& lacks, std::span<const int> start) {
  // An atom has a vertex for each bond that it lacks.
  std::vector<int> first(lacks.size() + 1);
  std::partial_sum(lacks.begin(), lacks.end(), first.begin() + 1);
  std::vector<std::pair<int, int>> edges;
  std::vector<std::size_t> bond_of;
  edges.reserve(bonds.size());
  bond_of.reserve(bonds.size());
  std::vector<int> mate(first.back(), -1);
  for (std::size_t bond = 0; bond < bonds.size(); ++bond) {
    const auto [from, to] = bonds[bond];
    int kept = start.empty() ? 0 : start[bond];
    for (int a = first[from]; a < first[from + 1] && from != to; ++a) {
      for (int b = first[to]; b < first[to + 1]; ++b) {
        edges.emplace_back(a, b);
        bond_of.push_back(bond);
        if (kept == 0 || mate[a] >= 0 || mate[b] >= 0) continue;
        mate[a] = b;
        mate[b] = a;
        --kept;
      }
    }
  }
  mate = start.empty() ? maximum_matching(first.back(), edges) : completed(std::move(mate), edges);
  std::vector<int> raised(bonds.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (mate[edges[i].first] != edges[i].second) continue;
    ++raised[bond_of[i]];
    --lacks[bonds[bond_of[i]].first];
    --lacks[bonds[bond_of[i]].second];
  }
  return raised;
}

}  // namespace wlsym::molecule
