#include "symmetry/structure.hpp"

#include <algorithm>

#include "symmetry/perceive.hpp"

namespace wlsym::chem {

Structure spell_out(const Molecule& molecule, Model model) {
  const bool choose = model.stereo != Stereo::ignore;
  if (!choose) model.stereo = Stereo::achiral;
  model.goal = Goal::graph;
  const Symmetry symmetry = perceive(molecule, model);
  Structure structure{.molecule = symmetry.topology().molecule(), .warnings = symmetry.warnings()};
  structure.hidden.assign(molecule.atoms.size(), false);
  structure.hidden.resize(structure.molecule.atoms.size(), true);

  const StereoGraph& stereo = *symmetry.stereo();
  for (std::size_t index = 0; index < stereo.units().size(); ++index) {
    const StereoUnit& unit = stereo.units()[index];
    const bool chosen = choose && !stereo.is_open(index);
    if (!unit.known && !unit.relative && !chosen) continue;
    std::ranges::copy(unit.elements, std::back_inserter(structure.stereo));
  }
  return structure;
}

}  // namespace wlsym::chem
