#include "molecule/matching.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/max_cardinality_matching.hpp>

namespace wlsym::chem {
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

}  // namespace

std::vector<int> maximum_matching(int n, Edges edges) {
  std::vector<int> mate = greedy_matching(n, edges);
  const auto matched = [&](const auto& e) { return mate[e.first] >= 0 && mate[e.second] >= 0; };
  if (std::ranges::all_of(edges, matched)) return mate;

  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
  const Graph graph(edges.begin(), edges.end(), n);
  std::vector<std::size_t> partners(mate.begin(), mate.end());  // -1 becomes Boost's null vertex
  boost::edmonds_augmenting_path_finder finder(graph, partners.data(),
                                               get(boost::vertex_index, graph));
  while (finder.augment_matching()) {
  }
  finder.get_current_matching(partners.data());
  return {partners.begin(), partners.end()};
}

}  // namespace wlsym::chem
