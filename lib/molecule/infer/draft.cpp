#include "molecule/infer/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/warnings.hpp"
#include "molecule/elements.hpp"
#include "molecule/infer/steps.hpp"
#include "molecule/validate.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::molecule {
namespace {

/// Whether the bonds at this scale look like those of a molecule: none too short, and no atom
/// loose.
bool holds_together(const Molecule& molecule) {
  const Topology topology(molecule);
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (topology.degree(atom) == 0 || outer_electrons(topology.element(atom)) == 8 ||
        topology.element(atom) == 2)
      return false;
  }
  return molecule.doubts.empty() && std::ranges::all_of(molecule.bonds, [&](const Bond& bond) {
           return stretch(molecule, bond.from, bond.to) > 0.74;
         });
}

void try_bohr(Molecule& molecule, bool said) {
  Molecule scaled = molecule;
  scaled.doubts.clear();
  for (Point& point : scaled.positions) point = (Vector::to(point) * kBohr).point();
  connect(scaled);
  if (!holds_together(scaled)) return;
  molecule = std::move(scaled);
  molecule.provenance.emplace_back(kFromBohr);
  if (!said) {
    warn(molecule, kind::kGuessedUnit,
         "the atoms bond only if the coordinates are in bohr, so they are read that way; say bohr "
         "in the comment line, or convert them to Å");
  }
}

std::optional<Molecule> whole_molecules(const Draft& draft, bool free_ions) {
  if (!draft.operations.empty()) return grow_molecules(draft, free_ions);
  Molecule molecule = draft.molecule;
  return connect(molecule, draft.cell, free_ions) ? std::optional(std::move(molecule))
                                                  : std::nullopt;
}

Molecule from_cell(const Draft& draft) {
  if (auto molecule = whole_molecules(draft, false)) return std::move(*molecule);
  if (draft.cell_is_a_box) {
    Molecule molecule = draft.molecule;
    connect(molecule);
    warn(molecule, kind::kGuessedBonds,
         "bonds through the walls of the box never close, and are left out; "
         "give a larger box if this is one molecule");
    return molecule;
  }
  // A salt of an organic ion is a net only through its metal.
  const bool organic = std::ranges::count(draft.molecule.atoms, kCarbon, &Atom::element) > 0;
  if (auto molecule = organic ? whole_molecules(draft, true) : std::nullopt) {
    warn(*molecule, kind::kIonsUnbonded,
         "alkali and alkaline earth ions join the molecules into a net, so they are left unbonded");
    return std::move(*molecule);
  }
  throw InputError(
      "the bonds form a net that never closes, as in a polymer, a framework or a mineral, "
      "so there is no molecule; cut out a part and give that");
}

void find_bonds(Draft& draft) {
  Molecule& molecule = draft.molecule;
  const std::size_t stated = molecule.bonds.size();
  const std::size_t own_atoms = molecule.atoms.size();
  if (draft.cell) {
    molecule = from_cell(draft);
  } else if (draft.bonding == Draft::Bonding::partial) {
    connect(molecule);
    if (draft.bohr != Draft::Bohr::no && molecule.bonds.empty())
      try_bohr(molecule, draft.bohr == Draft::Bohr::said);
  }
  if (molecule.atoms.size() > own_atoms) {
    molecule.provenance.push_back(
        fmt::format("atoms: {} of the file, and {} by the crystal's symmetry", own_atoms,
                    molecule.atoms.size() - own_atoms));
  }
  // Orders say nothing of an atom if some of its bonds have none.
  const auto hydride = [&](const Bond& bond) {
    return molecule.atoms[bond.from].element == kHydrogen ||
           molecule.atoms[bond.to].element == kHydrogen;
  };
  if (!std::all_of(molecule.bonds.begin() + stated, molecule.bonds.end(), hydride)) {
    draft.has_orders = false;
    draft.hydrogens.clear();
  }
  molecule.provenance.push_back(fmt::format("bonds: {} stated, and {} from distances{}", stated,
                                            molecule.bonds.size() - stated,
                                            draft.cell ? ", across the cell's walls too" : ""));
}

}  // namespace

LimitError too_many_atoms(std::size_t count) {
  return LimitError(fmt::format("{} atoms in one record; the limit is {}", count, limits::kAtoms));
}

int Draft::add(const Reading& element, const Point& position, int formal_charge) {
  const int index = static_cast<int>(molecule.atoms.size());
  if (index == limits::kAtoms)
    throw LimitError(fmt::format("more than {} atoms in one record", limits::kAtoms));
  molecule.atoms.push_back({element.likely, 0, formal_charge, element.isotope});
  molecule.positions.push_back(position);
  if (element.other > 0) rivals.push_back({index, element.other});
  return index;
}

bool Draft::allows(int net_charge, int spin_multiplicity) const {
  int electrons = -net_charge;
  for (const Atom& atom : molecule.atoms) electrons += atom.element + atom.hydrogens;
  return (electrons + spin_multiplicity) % 2 != 0;
}

void Draft::drop_repeated_bonds() {
  std::set<std::pair<int, int>> seen;
  std::erase_if(molecule.bonds, [&](const Bond& bond) {
    return bond.from == bond.to || !seen.insert(std::minmax(bond.from, bond.to)).second;
  });
}

Molecule finish(Draft draft) {
  Molecule& molecule = draft.molecule;
  if (molecule.atoms.empty()) throw InputError("there are no atoms");
  draft.drop_repeated_bonds();
  validate_fields(molecule);
  if (molecule.atoms.size() > 1 &&
      std::ranges::count(molecule.positions, Point{}) == std::ssize(molecule.positions)) {
    if (!draft.has_orders)
      throw InputError("every coordinate is 0, and the file states no bond orders");
    molecule.positions.clear();
    molecule.called_3d = false;
    draft.bonding = Draft::Bonding::whole;
  }
  settle_elements(molecule, draft.rivals);
  molecule.provenance.emplace_back(draft.named_elements
                                       ? "elements: from atom names or types, and the geometry"
                                       : "elements: as stated");
  if (draft.dropped > 0) {
    molecule.provenance.push_back(fmt::format(
        "atoms: {} lone pairs, dummies or alternate locations are left out", draft.dropped));
  }
  find_bonds(draft);
  if (draft.calculation) {
    molecule.charge = draft.charge;
    molecule.multiplicity = draft.multiplicity;
  }
  complete(draft);
  return std::move(molecule);
}

}  // namespace wlsym::molecule
