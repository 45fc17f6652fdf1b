#include "jobs/resp/resp.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "jobs/classify/classify.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "molecule/space.hpp"

namespace wlsym::jobs {

Resp resp(const Molecule& molecule, const RespOptions& options, Toolkit toolkit) {
  Options model = options.classify;
  model.hydrogens = Hydrogens::all;
  model.pairs = model.ranks = model.torsions = model.generators = model.permutations = false;
  const Perception perception(molecule, {toolkit, model});
  const Equivalence classes = map_back(perception, model);
  const Topology& topology = perception.topology();
  const auto is_hydrogen = [&](int atom) { return topology.element(atom) == kHydrogen; };
  // Stage 2 refits methyl and methylene groups, whose buried carbons stage 1 defines poorly.
  const auto refitted = [&](int atom) {
    if (is_hydrogen(atom) && topology.degree(atom) == 1) atom = topology.links(atom)[0].atom;
    return topology.element(atom) == kCarbon &&
           std::ranges::count_if(topology.links(atom), is_hydrogen, &Link::atom) >= 2;
  };

  Resp result{{}, 0, {classes.atoms, classes.atoms}, classes.exact, {}, options.conformers};
  report(result, classes.findings);
  for (const std::vector<int>& atoms : classes.atom_classes) {
    for (const int atom : atoms) {
      result.ties[0][atom] = refitted(atom) ? atom : atoms[0];
      result.ties[1][atom] = refitted(atom) ? atoms[0] : Resp::kFrozen;
    }
  }
  for (const Atom& atom : topology.molecule().atoms) result.elements.push_back(atom.element);
  const std::optional<int> charge = options.charge ? options.charge : known_charge(molecule);
  result.charge = charge.value_or(formal_charge(molecule));
  if (!charge) {
    report(result, kind::kGuessedCharge, "the net charge is a guess; set it with `charge`");
  }
  if (const auto added = result.elements.size() - molecule.atoms.size();
      added > 0 && is_3d(molecule)) {
    report(result, kind::kIncompleteGeometry,
           "the geometry lacks " + counted(added, "hydrogen") +
               ", listed last here; give the file that the potential was computed "
               "from, so that the atom order is the same");
  }
  return result;
}

}  // namespace wlsym::jobs
