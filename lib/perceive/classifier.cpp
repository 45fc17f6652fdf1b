#include "perceive/classifier.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "wl/labels.hpp"
#include "wl/refine/coloring.hpp"

namespace wlsym::perceive {
namespace {

using wl::Tuple;

Tuple reversed(Tuple tuple) {
  std::reverse(tuple.begin(), std::ranges::find(tuple, -1));
  return tuple;
}

}  // namespace

Classifier::Classifier(const Perception& perception, const IsomerSet& isomers)
    : topology_(perception.topology()),
      map_(perception.map()),
      isomers_(isomers.list),
      deadline_(perception.deadline()),
      mapping_(perception.model().mapping),
      bonds_are_edges_(isomers_.size() == 1 && mapping_ == nullptr &&
                       (perception.form() == nullptr || perception.form()->hubs().empty())) {}

Classifier::Classifier(const Perception& perception, wl::Method method, int depth)
    : Classifier(perception) {
  for (const Isomer& isomer : isomers_) {
    colorings_.push_back(wl::stabilize(isomer.graph, {method, depth, deadline_}));
  }
  bonds_are_edges_ = false;
}

std::vector<int> Classifier::atoms(const std::vector<int>& atoms) const {
  // The orbits are numbered by first appearance too.
  if (isomers_.size() == 1 && colorings_.empty() && map_.atom.size() == map_.vertex.size() &&
      atoms.size() <= map_.atom.size() && std::equal(atoms.begin(), atoms.end(), map_.atom.begin()))
    return {isomers_[0].orbits.begin(), isomers_[0].orbits.begin() + std::ssize(atoms)};
  std::vector<int> labels;
  for (std::size_t i = 0; i < isomers_.size(); ++i) {
    const std::vector<int>& cells = cells_of(i);
    std::vector<int> keys = atoms;
    for (int& key : keys) key = 2 * cells[map_.vertex[key]] + (map_.folded(key) ? 1 : 0);
    labels = i == 0 ? wl::in_order(std::move(keys)) : wl::meet(labels, keys);
  }
  return labels;
}

/// What a method knows of a path: the colors of its steps, and of its two ends as a pair.
Tuple Classifier::colors_along(std::size_t isomer, const Tuple& vertices) const {
  const wl::Coloring& coloring = colorings_[isomer];
  const auto length = std::ranges::find(vertices, -1) - vertices.begin();
  Tuple colors{-1, -1, -1, -1};
  for (int i = 0; i < length; ++i) {
    const int u = vertices[i];
    const int v = vertices[(i + 1) % length];
    colors[i] =
        static_cast<int>(coloring.matrix.empty() ? coloring.cells[u] * kFirstFreeColor +
                                                       isomers_[isomer].graph.color(u, v)
                                                 : coloring.matrix[u * coloring.cells.size() + v]);
  }
  return colors;
}

std::vector<int> Classifier::tuples(const std::vector<Tuple>& tuples, Direction direction) const {
  std::vector<int> labels;
  for (std::size_t i = 0; i < isomers_.size(); ++i) {
    const auto& generators = isomers_[i].group.generators;
    if (colorings_.empty() && generators.empty() && map_.atom.size() == map_.vertex.size()) {
      return wl::identity(tuples.size());
    }
    wl::TupleOrbits orbits(isomers_[i].graph.size(), generators);
    const auto key = [&](const Tuple& atoms) {
      Tuple vertices = atoms;
      wl::Color folded = 0;
      for (int k = 0; k < 4 && atoms[k] >= 0; ++k) {
        vertices[k] = map_.vertex[atoms[k]];
        folded |= (map_.folded(atoms[k]) ? 1U : 0U) << k;
      }
      return std::pair(
          colorings_.empty() ? orbits.representative(vertices) : colors_along(i, vertices), folded);
    };
    const std::vector<int>& cells = cells_of(i);
    wl::TupleTable table;
    std::vector<int> found(tuples.size());
    for (std::size_t k = 0; k < tuples.size(); ++k) {
      if (k % 4096 == 4095) deadline_.check();
      const Tuple& forth = tuples[k];
      const Tuple back = direction == Direction::either ? reversed(forth) : forth;
      // Ends of two classes give the tuple a direction of its own, so one key will do.
      const int head = cells[map_.vertex[forth[0]]];
      const int tail = cells[map_.vertex[back[0]]];
      auto least = key(head <= tail ? forth : back);
      if (head == tail && direction == Direction::either) least = std::min(least, key(back));
      found[k] = static_cast<int>(table(least.first, least.second));
    }
    labels = i == 0 ? std::move(found) : wl::meet(labels, found);
  }
  return labels;
}

SortedBonds Classifier::bonds(const std::vector<int>& atoms) const {
  const int count = static_cast<int>(atoms.size());
  const bool are_first_vertices =
      map_.atom.size() == map_.vertex.size() && (count == 0 || atoms.back() < count);
  if (bonds_are_edges_ && are_first_vertices) return edges_among_first(count);

  std::vector<bool> listed(topology_.size());
  for (const int atom : atoms) listed[atom] = true;
  SortedBonds found;
  for (const Bond& bond : topology_.molecule().bonds) {
    if (listed[bond.from] && listed[bond.to])
      found.ends.push_back({std::min(bond.from, bond.to), std::max(bond.from, bond.to)});
  }
  if (mapping_ != nullptr) {
    std::ranges::copy_if(
        mapping_->formed, std::back_inserter(found.ends),
        [&](std::array<int, 2> ends) { return listed[ends[0]] && listed[ends[1]]; });
  }
  std::ranges::sort(found.ends);
  found.labels = labels_of(found.ends);
  return found;
}

/// The graph's arcs are sorted already.
SortedBonds Classifier::edges_among_first(int count) const {
  const wl::ColoredGraph& graph = isomers_[0].graph;
  const std::vector<wl::Permutation>& generators = isomers_[0].group.generators;
  SortedBonds found{std::vector<std::array<int, 2>>(graph.arc_count() / 2 + 1),
                    std::vector<int>(graph.arc_count() / 2 + 1)};
  std::size_t size = 0;
  for (int u = 0, place = 0; u < count; ++u) {
    for (const wl::Arc& arc : graph.arcs(u)) {
      found.ends[size] = {u, arc.to};
      found.labels[size] = place++;
      size += static_cast<int>(arc.to > u) & static_cast<int>(arc.to < count);  // spares a branch
    }
  }
  found.ends.resize(size);
  found.labels.resize(size);
  if (generators.empty()) {
    std::iota(found.labels.begin(), found.labels.end(), 0);
    return found;
  }
  const std::vector<int> orbits = wl::edge_orbits(graph, generators);
  for (int& label : found.labels) label = orbits[label];
  found.labels = wl::in_order(std::move(found.labels));
  return found;
}

std::vector<int> Classifier::labels_of(const std::vector<std::array<int, 2>>& bonds) const {
  if (!bonds_are_edges_) {
    std::vector<Tuple> padded;
    padded.reserve(bonds.size());
    for (const auto [a, b] : bonds) padded.push_back({a, b, -1, -1});
    return tuples(padded, Direction::either);
  }
  const Isomer& isomer = isomers_[0];
  const std::vector<int> orbits = wl::edge_orbits(isomer.graph, isomer.group.generators);
  std::vector<int> keys(bonds.size());
  for (std::size_t i = 0; i < bonds.size(); ++i) {
    const auto [u, v] = std::array{map_.vertex[bonds[i][0]], map_.vertex[bonds[i][1]]};
    // The bond to a folded hydrogen goes with its parent.
    keys[i] = u == v ? static_cast<int>(orbits.size()) + isomer.orbits[u]
                     : orbits[wl::edge_place(isomer.graph, u, v)];
  }
  return wl::in_order(std::move(keys));
}

/// Over the first vertices of the isomer's graph at least, which are the atoms.
wl::Coloring Classifier::vertex_pairs(std::size_t isomer) const {
  if (!colorings_.empty()) {
    const wl::Coloring& coloring = colorings_[isomer];
    return coloring.matrix.empty() ? wl::pairs_by_cells(isomers_[isomer].graph, coloring.cells)
                                   : coloring;
  }
  const int n = static_cast<int>(map_.atom.size());
  wl::Group group{isomers_[isomer].group.generators, {}, {}};
  for (wl::Permutation& generator : group.generators) {
    std::erase_if(generator, [&](wl::Move move) { return move.from >= n; });
  }
  group.orbits = wl::orbits(n, group.generators);
  return wl::pair_orbits(group, deadline_);
}

wl::Coloring Classifier::pairs(const std::vector<int>& atoms) const {
  const std::size_t n = atoms.size();
  const bool folded = std::ranges::any_of(atoms, [&](int atom) { return map_.folded(atom); });
  wl::Coloring all;
  for (std::size_t i = 0; i < isomers_.size(); ++i) {
    wl::Coloring coloring = vertex_pairs(i);
    if (folded || n != coloring.cells.size()) {
      // Of two folded hydrogens or a hydrogen and an atom, the parents' class is all there is to
      // know, besides which is which and whether they are one atom.
      const wl::Color kinds = folded ? 5 : 1;
      std::vector<wl::Color> matrix;
      matrix.reserve(n * n);
      for (const int a : atoms) {
        const wl::Color* row = coloring.matrix.data() + map_.vertex[a] * coloring.cells.size();
        for (const int b : atoms) {
          const int kind = (map_.folded(a) ? (a == b ? 3 : 2) : 0) + (map_.folded(b) ? 1 : 0);
          matrix.push_back(row[map_.vertex[b]] * kinds + kind);
        }
      }
      coloring = wl::normalized(static_cast<int>(n), std::move(matrix), coloring.rank * kinds);
    }
    all = i == 0 ? std::move(coloring) : wl::meet(all, coloring.matrix);
  }
  return all;
}

}  // namespace wlsym::perceive
