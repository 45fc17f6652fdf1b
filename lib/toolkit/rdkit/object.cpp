// Molecules that come as RDKit objects. They cross atom by atom: a SMILES would lose labels and
// queries, and may mirror the marks of a ring.
#include "toolkit/rdkit/object.hpp"

#include <GraphMol/Conformer.h>
#include <GraphMol/QueryBond.h>
#include <GraphMol/SmilesParse/SmilesParse.h>
#include <GraphMol/SubstanceGroup.h>

#include <memory>

#include "molecule/bond_orders.hpp"
#include "molecule/infer/draft.hpp"
#include "toolkit/rdkit/import.hpp"
#include "wlsym/limits.hpp"
#include "wlsym/rdkit.hpp"

namespace wlsym {
namespace toolkit {
namespace {

Molecule from_object(RDKit::RWMol& source) {
  Molecule molecule = import_molecule(source, Source::object);
  source.getPropIfPresent(RDKit::common_properties::_Name, molecule.name);
  molecule::settle_valences(molecule);
  return molecule;
}

void require_few_enough(std::size_t atoms) {
  if (atoms > limits::kAtoms) throw molecule::too_many_atoms(atoms);
}

const Foreign::Properties& properties_of(const std::map<int, Foreign::Properties>& all, int index) {
  static const Foreign::Properties none;
  const auto found = all.find(index);
  return found == all.end() ? none : found->second;
}

void set_properties(const Foreign::Properties& properties, const RDKit::RDProps& target) {
  for (const auto& [name, value] : properties) target.setProp(name, value);
}

/// A query that this RDKit cannot read is still a label of its own.
std::unique_ptr<RDKit::Atom> new_atom(const Foreign::Properties& properties) {
  const auto smarts = properties.find("smarts");
  if (smarts == properties.end()) return std::make_unique<RDKit::Atom>();
  std::unique_ptr<RDKit::Atom> atom(RDKit::SmartsToAtom(smarts->second));
  if (atom) return atom;
  atom = std::make_unique<RDKit::Atom>();
  atom->setProp(RDKit::common_properties::molFileAlias, smarts->second);
  return atom;
}

void add_atoms(const Foreign& source, RDKit::RWMol& target) {
  for (int index = 0; const auto& [element, hydrogens, charge, isotope, tag] : source.atoms) {
    const Foreign::Properties& properties = properties_of(source.atom_properties, index++);
    std::unique_ptr<RDKit::Atom> atom = new_atom(properties);
    atom->setAtomicNum(element);
    atom->setNoImplicit(true);
    atom->setNumExplicitHs(hydrogens);
    atom->setFormalCharge(charge);
    atom->setIsotope(isotope);
    atom->setIsAromatic(false);
    atom->setChiralTag(static_cast<RDKit::Atom::ChiralType>(tag));
    set_properties(properties, *atom);
    target.addAtom(atom.release(), false, true);
  }
}

void add_bonds(const Foreign& source, RDKit::RWMol& target) {
  for (int index = 0; const auto& [begin, end, type, direction] : source.bonds) {
    const Foreign::Properties& properties = properties_of(source.bond_properties, index);
    const auto order = static_cast<RDKit::Bond::BondType>(type);
    std::unique_ptr<RDKit::Bond> bond = properties.contains("smarts")
                                            ? std::make_unique<RDKit::QueryBond>(order)
                                            : std::make_unique<RDKit::Bond>(order);
    bond->setBeginAtomIdx(begin);
    bond->setEndAtomIdx(end);
    bond->setBondDir(static_cast<RDKit::Bond::BondDir>(direction));
    set_properties(properties, *bond);
    if (const auto stereo = source.bond_stereo.find(index++); stereo != source.bond_stereo.end()) {
      // Some releases insist on stereo atoms, and only a cis or a trans ever looks at them.
      const std::vector<int>& values = stereo->second;
      bond->getStereoAtoms() =
          values.size() == 3 ? std::vector{values[1], values[2]} : std::vector{end, begin};
      bond->setStereo(static_cast<RDKit::Bond::BondStereo>(values.at(0)));
    }
    target.addBond(bond.release(), true);
  }
}

}  // namespace

Molecule from_foreign(const Foreign& source) {
  require_few_enough(source.atoms.size());
  RDKit::RWMol target;
  set_properties(source.properties, target);
  add_atoms(source, target);
  add_bonds(source, target);
  for (const std::string& type : source.substance_groups) {
    RDKit::addSubstanceGroup(target, RDKit::SubstanceGroup(&target, type));
  }
  if (!source.positions.empty()) {
    auto conformer = std::make_unique<RDKit::Conformer>();
    for (const auto& [x, y, z] : source.positions) conformer->getPositions().emplace_back(x, y, z);
    target.addConformer(conformer.release(), true);
  }
  Molecule molecule = from_object(target);
  molecule.stereo_groups = source.stereo_groups;
  molecule.or_groups = source.or_groups;
  return molecule;
}

}  // namespace toolkit

Molecule from_rdkit(const RDKit::ROMol& molecule) {
  toolkit::require_few_enough(molecule.getNumAtoms());
  RDKit::RWMol copy(molecule);
  return toolkit::from_object(copy);
}

}  // namespace wlsym
