#pragma once

#include <vector>

#include "perceive/perception.hpp"
#include "wl/group/tuple_orbits.hpp"

namespace wlsym::perceive {

/// Whether a tuple of atoms and its reverse are one thing, as for bonds and torsions.
enum class Direction { either, forward };

/// The bonds between some atoms, each from its lower end, sorted, with their classes by first
/// appearance.
struct SortedBonds {
  std::vector<std::array<int, 2>> ends{};
  std::vector<int> labels{};

  /// Calls `visit(index, ends, label)` for those of the molecule's bonds that are among these.
  void in_order_of(const Molecule& molecule, const auto& visit) const {
    for (int index = 0; const Bond& bond : molecule.bonds) {
      const std::array own{std::min(bond.from, bond.to), std::max(bond.from, bond.to)};
      const auto found = std::ranges::lower_bound(ends, own);
      if (found != ends.end() && *found == own) visit(index, own, labels[found - ends.begin()]);
      ++index;
    }
  }
};

/// Maps classes of vertices back onto atoms and tuples of atoms. Things share a class only if they
/// do in every isomer. Labels count from 0 by first appearance.
class Classifier {
 public:
  /// The orbits of the symmetry's isomers, or of others on the same atoms. Both must outlive this.
  Classifier(const Perception& perception, const IsomerSet& isomers);
  explicit Classifier(const Perception& perception)
      : Classifier(perception, perception.isomers()) {}
  /// The classes that some method finds.
  Classifier(const Perception& perception, wl::Method method, int depth);

  [[nodiscard]] std::vector<int> atoms(const std::vector<int>& atoms) const;
  [[nodiscard]] std::vector<int> tuples(const std::vector<wl::Tuple>& tuples,
                                        Direction direction) const;
  /// Those between these sorted atoms.
  [[nodiscard]] SortedBonds bonds(const std::vector<int>& atoms) const;
  [[nodiscard]] wl::Coloring pairs(const std::vector<int>& atoms) const;

 private:
  [[nodiscard]] const std::vector<int>& cells_of(std::size_t isomer) const {
    return colorings_.empty() ? isomers_[isomer].orbits : colorings_[isomer].cells;
  }
  [[nodiscard]] SortedBonds edges_among_first(int count) const;
  [[nodiscard]] std::vector<int> labels_of(const std::vector<std::array<int, 2>>& bonds) const;
  [[nodiscard]] wl::Coloring vertex_pairs(std::size_t isomer) const;
  [[nodiscard]] wl::Tuple colors_along(std::size_t isomer, const wl::Tuple& vertices) const;

  const Topology& topology_;
  const AtomMap& map_;
  const std::vector<Isomer>& isomers_;
  const Deadline& deadline_;
  const Mapping* mapping_;
  bool bonds_are_edges_;
  std::vector<wl::Coloring> colorings_;  // of each isomer; empty for the orbits
};

}  // namespace wlsym::perceive
