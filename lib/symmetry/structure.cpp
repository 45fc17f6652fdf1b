#include "symmetry/structure.hpp"

#include <algorithm>

#include "symmetry/atom_graph.hpp"
#include "symmetry/stereo/graph.hpp"

namespace wlsym::chem {

Structure spell_out(const Molecule& molecule, const Options& options) {
  Structure structure{with_hydrogens(molecule)};
  structure.hidden.assign(molecule.atoms.size(), false);
  structure.hidden.resize(structure.molecule.atoms.size(), true);

  const Topology topology(structure.molecule);
  std::vector<std::string> ignored;
  const AtomGraph model =
      color(topology, bond_model(molecule, options.bonds, ignored), Fold::nothing);
  const StereoGraph stereo(topology, model.graph, options, ignored);
  for (std::size_t index = 0; index < stereo.units().size(); ++index) {
    const StereoUnit& unit = stereo.units()[index];
    const bool chosen = options.stereo != Stereo::ignore && !stereo.is_open(index);
    if (!unit.known && !unit.relative && !chosen) continue;
    std::ranges::copy(unit.elements, std::back_inserter(structure.stereo));
  }
  return structure;
}

}  // namespace wlsym::chem
