#include "molecule/best_structure.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "wl/union_find.hpp"

namespace wlsym::molecule {
namespace {

/// What an atom can do in a shift of one pair of electrons.
enum class Role {
  none,
  anion,
  carbanion,
  amine,        // gives its lone pair, and becomes an onium
  ether,        // the same, less gladly
  sextet,       // a cation that can form one more bond, as at C or at the P of an ylide
  onium,        // takes a double bond back as a lone pair
  oxo_or_imine  // the same, and becomes an anion
};

struct Shift {
  Role source;
  Role sink;
};

constexpr auto kShifts = std::to_array<Shift>({
    {Role::carbanion, Role::sextet},
    {Role::anion, Role::sextet},
    {Role::carbanion, Role::onium},
    {Role::anion, Role::onium},
    {Role::amine, Role::sextet},
    {Role::ether, Role::sextet},
    {Role::carbanion, Role::oxo_or_imine},
});

Role role_of(const Topology& topology, int atom) {
  const std::vector<Atom>& atoms = topology.molecule().atoms;
  const Atom& self = atoms[atom];
  const int electrons = outer_electrons(self.element);
  if (electrons < 4 || electrons > 6 || topology.saturated(atom)) return Role::none;
  bool oxide = false;  // the two charges of a nitro group or a sulfoxide stay where they are
  for (const Link link : topology.links(atom)) {
    const Atom& other = atoms[link.atom];
    if (is_metal(other.element)) return Role::none;
    oxide |= other.charge * self.charge < 0 && other.element != kCarbon && electrons > 4;
  }
  if (oxide) return Role::none;
  const bool doubled = topology.count(atom, BondOrder::two) > 0;
  if (self.charge == -1) return electrons == 4 ? Role::carbanion : Role::anion;
  if (self.charge == 1) {
    if (electrons == 4) return Role::sextet;
    return doubled ? Role::onium : self.element > 10 ? Role::sextet : Role::none;
  }
  if (self.charge != 0 || electrons == 4 || topology.valence(atom) != 8 - electrons)
    return Role::none;
  return doubled ? Role::oxo_or_imine : electrons == 5 ? Role::amine : Role::ether;
}

/// Five-valent nitrogen becomes an N-oxide.
bool separate_charges(const Topology& topology, Molecule& molecule) {
  bool changed = false;
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (topology.element(atom) != kNitrogen || topology.valence(atom) != 5) continue;
    for (const Link link : topology.links(atom)) {
      if (molecule.atoms[atom].charge != 0 || topology.element(link.atom) != kOxygen ||
          topology.bond(link).order != BondOrder::two)
        continue;
      molecule.bonds[link.bond].order = BondOrder::one;
      ++molecule.atoms[atom].charge;
      --molecule.atoms[link.atom].charge;
      changed = true;
    }
  }
  return changed;
}

struct System {
  std::vector<int> atoms;  // those that have a role
  std::vector<int> bonds;
};

/// The conjugated systems that hold a charge which could move to a better place.
std::map<int, System> systems_to_improve(const Topology& topology) {
  const Molecule& molecule = topology.molecule();
  const auto conjugated = [&](const Bond& bond) {
    return !topology.saturated(bond.from) && !topology.saturated(bond.to) &&
           !is_metal(topology.element(bond.from)) && !is_metal(topology.element(bond.to));
  };
  wl::UnionFind sets(molecule.atoms.size());
  for (const Bond& bond : molecule.bonds) {
    if (conjugated(bond)) sets.unite(bond.from, bond.to);
  }
  std::map<int, System> systems;
  for (int atom = 0; atom < topology.size(); ++atom) {
    const Role role = molecule.atoms[atom].charge == 0 ? Role::none : role_of(topology, atom);
    if (role == Role::carbanion || role == Role::sextet || role == Role::onium)
      systems.try_emplace(sets.find(atom));
  }
  for (int atom = 0; atom < topology.size() && !systems.empty(); ++atom) {
    const auto found = systems.find(sets.find(atom));
    if (found == systems.end()) continue;
    if (role_of(topology, atom) != Role::none) found->second.atoms.push_back(atom);
    for (const Link link : topology.links(atom)) {
      if (atom < link.atom && conjugated(topology.bond(link)))
        found->second.bonds.push_back(link.bond);
    }
  }
  return systems;
}

/// Makes the first shift that is possible. `topology` is of `molecule`.
bool improve(const Topology& topology, Molecule& molecule, const System& system) {
  for (const Shift& shift : kShifts) {
    const bool neutral = shift.source == Role::amine || shift.source == Role::ether;
    for (const int sink : system.atoms) {
      if (role_of(topology, sink) != shift.sink) continue;
      if (neutral && topology.element(sink) != kCarbon) continue;
      for (const int source : system.atoms) {
        if (role_of(topology, source) != shift.source ||
            !shift_double_bonds(molecule, system.bonds, source, sink,
                                shift.sink == Role::sextet ? 1 : -1))
          continue;
        ++molecule.atoms[source].charge;
        --molecule.atoms[sink].charge;
        return true;
      }
    }
  }
  return false;
}

}  // namespace

std::optional<Molecule> best_structure(const Topology& topology) {
  bool suspect = false;
  for (int atom = 0; atom < topology.size() && !suspect; ++atom) {
    suspect = topology.molecule().atoms[atom].charge != 0
                  ? role_of(topology, atom) != Role::none
                  : topology.element(atom) == kNitrogen && topology.valence(atom) == 5;
  }
  if (!suspect) return std::nullopt;
  Molecule best = topology.molecule();
  bool changed = separate_charges(topology, best);
  const Topology own(best);
  for (const auto& [root, system] : systems_to_improve(own)) {
    while (improve(own, best, system)) changed = true;
  }
  return changed ? std::optional(std::move(best)) : std::nullopt;
}

}  // namespace wlsym::molecule
