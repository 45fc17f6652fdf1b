#pragma once

#include <vector>

#include "molecule/topology.hpp"
#include "wlsym/classify.hpp"

namespace wlsym::chem {

/// Whether ordinary hydrogens are vertices, or only counts in their parents' colors.
enum class Fold { hydrogens, nothing };

/// A molecule as a colored graph. Colors mean the same in every molecule.
struct AtomGraph {
  wl::ColoredGraph graph;
  std::vector<int> vertex;  ///< of each atom; for a folded hydrogen, of its parent
  std::vector<int> atom;    ///< of each vertex

  [[nodiscard]] bool folded(int index) const { return atom[vertex[index]] != index; }
};

/// Pair colors from here on are free for structure that is added to an AtomGraph's graph.
inline constexpr wl::Color kFirstFreeColor = 10;

AtomGraph color(const Topology& topology, Bonds bonds, Fold fold);

/// The model to use when `wanted` is asked for. Says in `warnings` where that is not what was
/// asked.
Bonds bond_model(const Molecule& molecule, std::optional<Bonds> wanted,
                 std::vector<std::string>& warnings);

/// The double bonds of lone, neutral, alternating rings of 4n atoms, which resonance does not move.
std::vector<int> localized_bonds(const Topology& topology);

/// For each atom of `a`, its atom in `b`, given the vertex of `b` for each vertex of `a`.
/// Folded hydrogens follow their parents, and get -1 where `b` has too few drawn.
std::vector<int> map_atoms(const AtomGraph& a, const AtomGraph& b,
                           const std::vector<int>& vertices);

}  // namespace wlsym::chem
