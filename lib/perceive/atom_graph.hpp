#pragma once

#include <vector>

#include "molecule/topology.hpp"
#include "perceive/form.hpp"

namespace wlsym::perceive {

/// Which vertex stands for which atom. A hydrogen that is no vertex is folded into its parent.
struct AtomMap {
  std::vector<int> vertex;  ///< of each atom; for a folded hydrogen, of its parent
  std::vector<int> atom;    ///< of each vertex

  [[nodiscard]] bool folded(int index) const { return atom[vertex[index]] != index; }
};

/// A molecule as a colored graph. Colors mean the same in every molecule.
struct AtomGraph {
  wl::ColoredGraph graph;
  AtomMap map;
};

/// Pair colors from here on are free for structure that is added to an AtomGraph.
inline constexpr wl::Color kFirstFreeColor = 10;

/// A step of perceive(), which has settled the model's bonds and evidence. The hubs' vertices come
/// last, and need every atom to have one.
AtomGraph color(const Topology& topology, std::span<const Hub> hubs, const Model& model);

/// For each atom of `a`, its atom in `b`, given the vertex of `b` for each vertex of `a`.
/// Folded hydrogens follow their parents, and get -1 where `b` has too few drawn.
std::vector<int> map_atoms(const AtomMap& a, const AtomMap& b, const std::vector<int>& vertices);

}  // namespace wlsym::perceive
