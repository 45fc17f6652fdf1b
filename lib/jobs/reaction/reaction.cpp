#include "jobs/reaction/reaction.hpp"

#include <fmt/format.h>

#include <map>

#include "jobs/classify/classify.hpp"
#include "molecule/elements.hpp"
#include "molecule/parts.hpp"

namespace wlsym::jobs {
namespace {

std::map<int, int> atoms_by_number(const Molecule& side, std::string_view name) {
  validate(side);
  std::map<int, int> atoms;
  for (int atom = 0; atom < std::min(std::ssize(side.atom_maps), std::ssize(side.atoms)); ++atom) {
    const int number = side.atom_maps[atom];
    if (number != 0 && !atoms.try_emplace(number, atom).second)
      throw InputError(fmt::format("the map number {} is used twice among the {}", number, name));
  }
  return atoms;
}

void renumber(auto& atoms, const auto& number_of) {
  if constexpr (requires { atoms.begin(); }) {
    for (auto& each : atoms) renumber(each, number_of);
  } else {
    atoms = number_of(atoms);
  }
}

}  // namespace

BothSides::BothSides(const Molecule& reactants, const Molecule& products)
    : molecule(reactants), mapping{static_cast<int>(reactants.atoms.size())} {
  const std::map<int, int> before = atoms_by_number(reactants, "reactants");
  const std::map<int, int> after = atoms_by_number(products, "products");
  append(molecule, products);
  const Topology topology(molecule);
  molecule.colors.resize(topology.size());
  for (int atom = 0; atom < topology.size(); ++atom) {
    if (atom >= mapping.reactant_atoms && !topology.is_ordinary_hydrogen(atom))
      molecule.colors[atom] |= kProduct;
    // The number of a `*` is no R group's here.
    if (!molecule.atom_maps.empty() && molecule.atoms[atom].label == molecule.atom_maps[atom])
      molecule.atoms[atom].label = 0;
  }
  std::vector<int> origin(topology.size(), -1);
  for (const auto& [number, atom] : before) {
    const auto found = after.find(number);
    if (found == after.end()) continue;
    const int partner = mapping.reactant_atoms + found->second;
    if (topology.element(atom) != topology.element(partner)) {
      throw InputError(fmt::format("the map number {} is on {} before, and on {} after", number,
                                   element_symbol(topology.element(atom)),
                                   element_symbol(topology.element(partner))));
    }
    if (topology.element(atom) == kHydrogen) molecule.colors[atom] |= kMappedHydrogen;
    mapping.partners.push_back({atom, partner});
    origin[partner] = atom;
  }
  for (const Bond& bond : molecule.bonds) {
    const auto [a, b] = std::minmax(origin[bond.from], origin[bond.to]);
    if (a >= 0 && topology.bond_between(a, b) < 0) mapping.formed.push_back({a, b});
  }
}

BothSides mapped_sides(const Reaction& reaction) {
  BothSides both(reaction.reactants, reaction.products);
  if (both.mapping.partners.empty()) {
    throw InputError(
        "this is a reaction without a mapping: no map number, as in [CH3:1], is on both sides. "
        "Map it first, or give its molecules by themselves");
  }
  return both;
}

Equivalence classify_reaction(const Reaction& reaction, const Options& options, Toolkit toolkit,
                              SortedBonds& bonds, Molecule& condensed) {
  if (options.exchange == Exchange::fast)
    throw InputError(
        "a mapping says where the hydrogens go, so a reaction takes no `exchange=fast`");
  if (reaction.reactants.colors.size() > reaction.reactants.atoms.size())
    throw InputError("an implicit hydrogen of a reaction cannot have a color");
  const BothSides both = mapped_sides(reaction);
  Equivalence result = map_back(
      perceive_classes(both.molecule, options, toolkit, false, &both.mapping), options, bonds);

  // The products stand between the reactants and their added hydrogens.
  const int reactants = both.mapping.reactant_atoms;
  const int products = static_cast<int>(reaction.products.atoms.size());
  std::erase_if(result.stereo_unspecified, [&](int atom) { return atom >= reactants; });
  const auto close_gap = [&](auto&... lists) {
    (renumber(lists, [&](int atom) { return atom < reactants ? atom : atom - products; }), ...);
  };
  close_gap(result.atoms, bonds.ends, result.angle_classes, result.torsion_classes,
            result.generators, result.permutations);
  condensed =
      options.hydrogens == Hydrogens::all ? with_hydrogens(reaction.reactants) : reaction.reactants;
  for (const auto [a, b] : both.mapping.formed) condensed.bonds.push_back({a, b});
  return result;
}

}  // namespace wlsym::jobs
