#include "molecule/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "molecule/elements.hpp"
#include "molecule/marks.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym {
namespace molecule {
namespace {

[[noreturn]] void refuse_field(int atom, const char* what, int value, int least, int most) {
  throw InputError(fmt::format("atom {} has {} {}, which must be from {} to {}", atom, what, value,
                               least, most));
}

[[noreturn]] void refuse_atom(const char* what, std::int64_t atom, std::size_t atoms) {
  throw InputError(fmt::format("{} names atom {}, of {} atoms", what, atom + 1, atoms));
}

void validate_atoms(const std::vector<Atom>& atoms) {
  std::size_t with_hydrogens = atoms.size();
  for (int number = 1; const Atom& atom : atoms) {
    const auto require = [&](int value, int least, int most, const char* what) {
      if (value < least || value > most) [[unlikely]]
        refuse_field(number, what, value, least, most);
    };
    require(atom.element, 0, kElementCount - 1, "the atomic number");
    require(atom.hydrogens, 0, limits::kAtomHydrogens, "the hydrogen count");
    require(atom.charge, -limits::kAtomCharge, limits::kAtomCharge, "the charge");
    require(atom.isotope, 0, std::numeric_limits<int>::max(), "the isotope");
    with_hydrogens += atom.hydrogens;
    ++number;
  }
  constexpr std::size_t kMost = 5 * std::size_t{limits::kVertices};
  if (with_hydrogens > kMost) {
    throw LimitError(
        fmt::format("{} atoms with their hydrogens; the limit is {}", with_hydrogens, kMost));
  }
}

/// Hydrogens that with_hydrogens() added have no position.
void validate_positions(const Molecule& molecule) {
  const std::size_t count = molecule.positions.size();
  const auto hydrogen = [](const Atom& atom) { return atom.element == kHydrogen; };
  if (count > molecule.atoms.size() ||
      (count > 0 && !std::all_of(molecule.atoms.begin() + count, molecule.atoms.end(), hydrogen))) {
    throw InputError(fmt::format("{} positions for {} atoms", count, molecule.atoms.size()));
  }
  for (std::size_t atom = 0; atom < count; ++atom) {
    const auto [x, y, z] = molecule.positions[atom];
    if (!std::isfinite(x * x + y * y + z * z)) {
      throw InputError(fmt::format("a coordinate of atom {} is not a number", atom + 1));
    }
  }
}

}  // namespace

void require_room_for_hydrogens(const Molecule& molecule) {
  std::size_t count = molecule.atoms.size();
  for (const Atom& atom : molecule.atoms) count += atom.hydrogens;
  if (count > limits::kAtoms && count > molecule.atoms.size()) {
    throw LimitError(
        fmt::format("{} atoms with their hydrogens; the limit is {}", count, limits::kAtoms));
  }
}

const Molecule& validate_fields(const Molecule& molecule) {
  validate_atoms(molecule.atoms);
  validate_positions(molecule);
  const auto require_atom = [&](int atom, const char* what) {
    if (atom < 0 || atom >= std::ssize(molecule.atoms))
      refuse_atom(what, atom, molecule.atoms.size());
  };
  for (const Bond& bond : molecule.bonds) {
    if (std::max<unsigned>(bond.from, bond.to) >= molecule.atoms.size()) [[unlikely]] {
      require_atom(bond.from, "a bond");
      require_atom(bond.to, "a bond");
    }
    if (bond.from == bond.to)
      throw InputError(fmt::format("atom {} is bonded to itself", bond.from + 1));
    if (bond.order > BondOrder::dative || bond.mark > BondMark::down) {
      throw InputError(
          fmt::format("the bond {}-{} has no known order or mark", bond.from + 1, bond.to + 1));
    }
  }
  for (const CisTrans& mark : molecule.cis_trans) {
    for_each_atom(mark, [&](int atom, bool drawn) {
      require_atom(atom < 0 && !drawn ? ~atom : atom, "a cis or trans mark");
    });
  }
  for_each_kind_of_mark([&](auto kind) {
    for (const auto& mark : molecule.*kind) {
      for_each_atom(mark, [&](int atom, bool drawn) {
        require_atom(atom < 0 && !drawn ? ~atom : atom, "a stereo mark");
      });
    }
  });
  for (const auto& [center, shape, ligands] : molecule.coordinations) {
    if (shape > Polyhedron::octahedron ||
        (!ligands.empty() && ligands.size() != places_in(shape))) {
      throw InputError(fmt::format("the ligands of atom {} do not fill its shape", center + 1));
    }
  }
  for (const std::vector<int>& group : molecule.stereo_groups) {
    for (const int atom : group) require_atom(atom, "a stereo group");
  }
  for (const int group : molecule.or_groups) {
    if (group < 0 || group >= std::ssize(molecule.stereo_groups))
      throw InputError("an OR group is none of the stereo groups");
  }
  if (molecule.multiplicity.value_or(1) < 1) throw InputError("a multiplicity is at least 1");
  if (molecule.evidence > Evidence::skeleton)
    throw InputError("the molecule has no known evidence");
  return molecule;
}

void validate_bonds(const Topology& topology) {
  // Bonds that each bring in a higher atom than all before cannot repeat, and most bonds do.
  const std::vector<Bond>& bonds = topology.molecule().bonds;
  int highest = -1;
  const auto repeats = std::ranges::find_if(bonds, [&](const Bond& bond) {
    return std::max(bond.from, bond.to) <= std::exchange(highest, std::max(bond.from, bond.to));
  });
  for (auto bond = repeats; bond != bonds.end(); ++bond) {
    const bool turned = topology.degree(bond->to) < topology.degree(bond->from);
    if (topology.bond_between(turned ? bond->to : bond->from, turned ? bond->from : bond->to) ==
        bond - bonds.begin())
      continue;
    const auto [low, high] = std::minmax(bond->from, bond->to);
    throw InputError(fmt::format("the bond {}-{} is listed twice", low + 1, high + 1));
  }
  const auto require_bonds = [&](const auto& marks, const char* what) {
    for (const auto& [ends, neighbors, sense] : marks) {
      for (const auto& [a, b] :
           {ends, std::array{ends[0], neighbors[0]}, std::array{ends[1], neighbors[1]}}) {
        if (b == ~a && topology.molecule().atoms[a].hydrogens > 0) continue;
        const auto in_cumulene = [&](int end) {
          return std::ranges::any_of(topology.links(end), [&](Link link) {
            return topology.count(link.atom, BondOrder::two) == 2;
          });
        };
        if (topology.bond_between(a, b) >= 0 ||
            (std::array{a, b} == ends && in_cumulene(a) && in_cumulene(b)))
          continue;
        throw InputError(fmt::format("{} needs the bond {}-{}", what, a + 1, b + 1));
      }
    }
  };
  require_bonds(topology.molecule().cis_trans, "a cis or trans mark");
  require_bonds(topology.molecule().twists, "a twist");
}

}  // namespace molecule

void validate(const Molecule& molecule) {
  molecule::validate_bonds(molecule::Topology(molecule::validate_fields(molecule)));
}

}  // namespace wlsym
