#include <algorithm>

#include "jobs/compare/compare.hpp"
#include "perceive/perception.hpp"

namespace wlsym::jobs {
namespace {

std::vector<int> cells_of_atoms(const AtomMap& map, const std::vector<int>& cells) {
  std::vector<int> result(map.vertex.size(), -1);
  for (std::size_t v = 0; v < cells.size(); ++v) result[map.atom[v]] = cells[v];
  return result;
}

}  // namespace

wl::Comparison compare(const Molecule& a, const Molecule& b, const Options& options,
                       Toolkit toolkit) {
  Model model(toolkit, options);
  model.stereo = Stereo::ignore;
  model.exchange = Exchange::slow;
  model.evidence = std::max(a.evidence, b.evidence);
  model.goal = Goal::graph;
  const Perception first(a, model);
  const Perception second(b, model);
  wl::Comparison result = wl::compare(first.graph(), second.graph(), options.depth, model.deadline);
  if (result.isomorphic) result.mapping = map_atoms(first.map(), second.map(), result.mapping);
  if (result.doubly_stochastic) {
    result.cells_a = cells_of_atoms(first.map(), result.cells_a);
    result.cells_b = cells_of_atoms(second.map(), result.cells_b);
  }
  Warnings of_a = first.warnings();
  Warnings of_b = second.warnings();
  if (result.isomorphic) {
    result.relation = stereo_relation(a, b, model, of_a, of_b);
  } else {
    result.relation = same_formula(a, b) ? Relation::constitutional_isomers : Relation::different;
  }
  result.tautomers =
      result.relation == Relation::constitutional_isomers && are_tautomers(a, b, model);
  report(result, of_b);
  report(result, of_a, "in the first molecule, ");
  return result;
}

}  // namespace wlsym::jobs
