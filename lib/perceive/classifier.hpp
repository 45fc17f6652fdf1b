#pragma once

#include <vector>

#include "perceive/perception.hpp"
#include "wl/group/tuple_orbits.hpp"

namespace wlsym::perceive {

/// Whether a tuple of atoms and its reverse are one thing, as for bonds and torsions.
enum class Direction { either, forward };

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
  /// The bonds between these sorted atoms, each from its lower end, sorted.
  [[nodiscard]] std::vector<std::array<int, 2>> bonds_among(const std::vector<int>& atoms) const;
  [[nodiscard]] std::vector<int> bonds(const std::vector<std::array<int, 2>>& bonds) const;
  [[nodiscard]] wl::Coloring pairs(const std::vector<int>& atoms) const;

 private:
  [[nodiscard]] const std::vector<int>& cells_of(std::size_t isomer) const {
    return colorings_.empty() ? isomers_[isomer].orbits : colorings_[isomer].cells;
  }
  [[nodiscard]] wl::Coloring vertex_pairs(std::size_t isomer) const;
  [[nodiscard]] wl::Tuple colors_along(std::size_t isomer, const wl::Tuple& vertices) const;

  const Topology& topology_;
  const AtomMap& map_;
  const std::vector<Isomer>& isomers_;
  const Deadline& deadline_;
  bool bonds_are_edges_;
  std::vector<wl::Coloring> colorings_;  // of each isomer; empty for the orbits
};

}  // namespace wlsym::perceive
