#include "wlsym/compare.hpp"

#include "symmetry/atom_graph.hpp"

namespace wlsym {
namespace {

chem::AtomGraph model_of(const Molecule& molecule, Bonds bonds, Hydrogens hydrogens) {
  if (hydrogens != Hydrogens::all) {
    return chem::color(chem::Topology(molecule), bonds, chem::Fold::hydrogens);
  }
  const Molecule complete = with_hydrogens(molecule);
  return chem::color(chem::Topology(complete), bonds, chem::Fold::nothing);
}

std::vector<int> cells_of_atoms(const chem::AtomGraph& model, const std::vector<int>& cells) {
  std::vector<int> result(model.vertex.size(), -1);
  for (std::size_t v = 0; v < cells.size(); ++v) result[model.atom[v]] = cells[v];
  return result;
}

/// Without charges that only one of two files states, where the other's are a guess.
Molecule as_uncertain_as(Molecule molecule, const Molecule& other) {
  molecule.evidence = std::max(molecule.evidence, other.evidence);
  return molecule;
}

}  // namespace

wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options) {
  const Molecule first = as_uncertain_as(a, b);
  std::vector<std::string> ignored;
  const Bonds bonds = chem::bond_model(first, options.bonds, ignored);
  const chem::AtomGraph model_a = model_of(first, bonds, options.hydrogens);
  const chem::AtomGraph model_b = model_of(as_uncertain_as(b, a), bonds, options.hydrogens);
  wl::Comparison result =
      wl::compare(model_a.graph, model_b.graph, options.depth, options.deadline);
  if (result.isomorphic) result.mapping = chem::map_atoms(model_a, model_b, result.mapping);
  if (result.doubly_stochastic) {
    result.cells_a = cells_of_atoms(model_a, result.cells_a);
    result.cells_b = cells_of_atoms(model_b, result.cells_b);
  }
  return result;
}

}  // namespace wlsym
