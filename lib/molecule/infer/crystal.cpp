#include "molecule/infer/steps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "molecule/topology.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::molecule {
namespace {

/// Atoms that are copies of a draft's.
struct Copies {
  std::vector<int> sites;
  std::vector<Point> positions;

  void add(int site, const Point& position) {
    sites.push_back(site);
    positions.push_back(position);
  }

  [[nodiscard]] Molecule as_atoms_of(const Molecule& unit) const {
    Molecule molecule = unit;
    molecule.atoms.clear();
    molecule.atom_names.clear();
    molecule.positions = positions;
    for (const int site : sites) {
      molecule.atoms.push_back(unit.atoms[site]);
      if (!unit.atom_names.empty()) molecule.atom_names.push_back(unit.atom_names[site]);
    }
    return molecule;
  }
};

constexpr double kSamePlace = 0.3;

/// Whether two positions are one, up to whole cells.
bool coincide(const Cell& cell, const Point& a, const Point& b) {
  Point gap{};
  for (int axis = 0; axis < 3; ++axis) gap[axis] = std::remainder(a[axis] - b[axis], 1);
  return cell.step(gap).length() < kSamePlace;
}

/// The contents of one cell. The draft's own atoms come first, where they were.
Copies fill_cell(const Draft& draft) {
  const Molecule& unit = draft.molecule;
  const Cell& cell = *draft.cell;
  if (unit.atoms.size() * draft.operations.size() > limits::kVertices) {
    throw LimitError(fmt::format("the crystal's cell has more than {} atoms", limits::kVertices));
  }
  Copies all;
  for (int site = 0; site < std::ssize(unit.atoms); ++site) all.add(site, unit.positions[site]);
  for (int site = 0; site < std::ssize(unit.atoms); ++site) {
    if (std::ranges::binary_search(draft.off_symmetry, site)) continue;
    std::vector<Point> orbit{cell.fractions(unit.positions[site])};
    for (const Operation& operation : draft.operations) {
      const auto [x, y, z] = orbit[0];
      Point image{};
      for (int axis = 0; axis < 3; ++axis) {
        image[axis] = operation[axis][0] * x + operation[axis][1] * y + operation[axis][2] * z +
                      operation[axis][3];
      }
      if (std::ranges::any_of(orbit, [&](const Point& old) { return coincide(cell, old, image); }))
        continue;
      orbit.push_back(image);
      all.add(site, cell.step(image).point());
    }
  }
  // Some files list a whole molecule, though the symmetry would make half of it.
  std::vector<bool> repeated(all.sites.size());
  for (const Contact& contact : contacts(all.positions, kSamePlace, cell)) {
    const auto element = [&](int atom) { return unit.atoms[all.sites[atom]].element; };
    if (element(contact.a) == element(contact.b) && contact.b >= std::ssize(unit.atoms))
      repeated[contact.b] = true;
  }
  Copies distinct;
  for (std::size_t i = 0; i < repeated.size(); ++i) {
    if (!repeated[i]) distinct.add(all.sites[i], all.positions[i]);
  }
  return distinct;
}

}  // namespace

std::optional<Molecule> grow_molecules(const Draft& draft, bool free_ions) {
  const Copies all = fill_cell(draft);
  Molecule crystal = all.as_atoms_of(draft.molecule);
  if (!connect(crystal, draft.cell, free_ions)) return std::nullopt;
  const std::vector<int> part = Topology(crystal).components();
  std::vector<std::vector<int>> members(part.size());
  for (int atom = 0; atom < std::ssize(part); ++atom) members[part[atom]].push_back(atom);

  // An atom that the file puts in another copy of its molecule is taken from the first copy.
  std::vector<int> order(draft.molecule.atoms.size(), -1);
  for (std::size_t site = 0; site < draft.molecule.atoms.size(); ++site) {
    if (order[site] >= 0) continue;
    for (const int atom : members[part[site]]) {
      if (order[all.sites[atom]] < 0) {
        order[all.sites[atom]] = atom;
      } else {
        order.push_back(atom);
      }
    }
  }
  Copies chosen;
  for (const int atom : order) chosen.add(all.sites[atom], crystal.positions[atom]);
  // Anew, so that bonds and doubts are in the numbers of the result.
  Molecule molecule = chosen.as_atoms_of(draft.molecule);
  connect(molecule, {}, free_ions);
  return molecule;
}

}  // namespace wlsym::molecule
