#pragma once

#include <optional>
#include <vector>

#include "symmetry/atom_graph.hpp"
#include "symmetry/stereo/graph.hpp"
#include "wl/tuple_orbits.hpp"

namespace wlsym::chem {

/// Whether a tuple of atoms and its reverse are one thing, as for bonds and torsions.
enum class Direction { either, forward };

/// Maps classes of vertices back onto atoms and tuples of atoms. Things share a class only if they
/// do in every isomer. Labels count from 0 by first appearance.
class Classifier {
 public:
  /// The orbits. All arguments must outlive this.
  Classifier(const AtomGraph& model, const Isomers& isomers, const Deadline& deadline);
  /// The classes that some method finds.
  Classifier(const AtomGraph& model, const Isomers& isomers, const wl::Options& method);

  [[nodiscard]] std::vector<int> atoms(const std::vector<int>& atoms) const;
  [[nodiscard]] std::vector<int> tuples(const std::vector<wl::Tuple>& tuples,
                                        Direction direction) const;
  [[nodiscard]] wl::Coloring pairs(const std::vector<int>& atoms) const;

 private:
  [[nodiscard]] wl::Coloring vertex_pairs(std::size_t isomer) const;
  [[nodiscard]] wl::Tuple colors_along(std::size_t isomer, const wl::Tuple& vertices) const;

  const AtomGraph& model_;
  const std::vector<Isomer>& isomers_;
  const Deadline& deadline_;
  std::vector<wl::Coloring> colorings_;  // of each isomer; empty for the orbits
};

}  // namespace wlsym::chem
