#include "toolkit/rdkit/rdkit.hpp"

#include <GraphMol/SmilesParse/SmilesParse.h>
#include <GraphMol/Substruct/SubstructMatch.h>
#include <fmt/format.h>

#include <algorithm>

#include "toolkit/rdkit/export.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "toolkit/rdkit/stack.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::toolkit {
namespace {

/// RDKit's ring perception cannot be stopped, so it is never started on more than it can do.
std::unique_ptr<RDKit::RWMol> perceived(const perceive::Structure& structure) {
  const std::vector<bool> in_ring = molecule::Topology(structure.molecule).ring_bonds();
  if (const auto count = std::count(in_ring.begin(), in_ring.end(), true);
      count > limits::kAromaticRingBonds) {
    throw LimitError(fmt::format("{} ring bonds are too many for aromaticity; the limit is {}",
                                 count, limits::kAromaticRingBonds));
  }
  auto target = export_molecule(structure);
  with_stack_for(target->getNumAtoms(), [&] { add_aromaticity(*target); });
  return target;
}

}  // namespace

Molecule Rdkit::with_aromaticity(Molecule molecule) const {
  const auto seen = perceived({molecule});
  for (const RDKit::Atom* atom : seen->atoms()) {
    molecule.atoms[atom->getIdx()].charge = atom->getFormalCharge();
  }
  for (const RDKit::Bond* source : seen->bonds()) {
    Bond& bond = molecule.bonds[source->getIdx()];
    bond.aromatic = source->getIsAromatic();
    if (source->getBondType() == RDKit::Bond::SINGLE) bond.order = BondOrder::one;
    if (source->getBondType() == RDKit::Bond::DOUBLE) bond.order = BondOrder::two;
  }
  return molecule;
}

std::vector<bool> Rdkit::match(const Molecule& molecule, const std::string& smarts) const {
  std::unique_ptr<RDKit::RWMol> query;
  try {
    query.reset(RDKit::SmartsToMol("[$(" + smarts + ")]"));
  } catch (const std::exception&) {
    query.reset();
  }
  if (!query) throw InputError(fmt::format("\"{}\" is not a valid SMARTS", smarts));

  // Patterns such as [CH3] and [D2] are written for implicit hydrogens.
  const molecule::Topology topology(molecule);
  const bool names_hydrogen = smarts.find("#1]") != std::string::npos ||
                              smarts.find("#1;") != std::string::npos ||
                              smarts.find("[H]") != std::string::npos;
  perceive::Structure structure{molecule};
  std::vector<int> shown;
  for (int atom = 0; atom < topology.size(); ++atom) {
    structure.hidden.push_back(!names_hydrogen && topology.is_ordinary_hydrogen(atom));
    if (!structure.hidden.back()) shown.push_back(atom);
  }
  RDKit::SubstructMatchParameters parameters;
  parameters.maxMatches = std::numeric_limits<unsigned>::max();
  std::vector<bool> matched(topology.size());
  for (const auto& found : RDKit::SubstructMatch(*perceived(structure), *query, parameters)) {
    matched[shown[found[0].second]] = true;
  }
  return matched;
}

perceive::Toolkit linked() {
  return perceive::Toolkit([]() -> const perceive::Chemistry& {
    static const Rdkit instance;
    return instance;
  });
}

}  // namespace wlsym::toolkit
