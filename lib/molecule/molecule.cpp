#include "wlsym/molecule.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>

#include "base/text.hpp"
#include "molecule/colors.hpp"
#include "molecule/elements.hpp"
#include "molecule/marks.hpp"
#include "molecule/validate.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym {
namespace {

template <typename Item>
std::vector<Item> reordered(const std::vector<Item>& items, const std::vector<int>& order) {
  std::vector<Item> result;
  if (items.size() != order.size()) return result;
  result.reserve(items.size());
  for (const int index : order) result.push_back(items[index]);
  return result;
}

/// Those of implicit hydrogens follow their parents.
std::vector<std::int64_t> reordered_colors(const Molecule& molecule,
                                           const std::vector<int>& order) {
  std::vector<std::size_t> first_hydrogen{molecule.atoms.size()};
  for (const Atom& atom : molecule.atoms)
    first_hydrogen.push_back(first_hydrogen.back() + atom.hydrogens);
  std::vector<std::int64_t> colors;
  colors.reserve(first_hydrogen.back());
  for (const int atom : order) colors.push_back(molecule::color_of(molecule, atom));
  for (const int atom : order) {
    for (std::size_t h = first_hydrogen[atom]; h < first_hydrogen[atom + 1]; ++h)
      colors.push_back(molecule::color_of(molecule, h));
  }
  return colors;
}

}  // namespace

std::string formula(const Molecule& molecule) {
  struct Alphabet {
    std::vector<int> elements = wl::identity(molecule::kElementCount);
    std::array<int, molecule::kElementCount> places{};
  };
  static const Alphabet alphabet = [] {
    Alphabet sorted;
    std::ranges::sort(sorted.elements, {}, element_symbol);
    std::ranges::rotate(sorted.elements, sorted.elements.begin() + 1);  // `*` goes last
    for (int place = 0; const int element : sorted.elements) sorted.places[element] = place++;
    return sorted;
  }();
  std::array<int, molecule::kElementCount> counts{};
  std::array<std::uint64_t, 2> present{};  // a bit for each place in the alphabet
  const auto note = [&](int element) {
    present[alphabet.places[element] / 64] |= std::uint64_t{1} << alphabet.places[element] % 64;
  };
  int charge = 0;
  int hydrogens = 0;
  for (const Atom& atom : molecule.atoms) {
    if (atom.element < 0 || atom.element >= molecule::kElementCount) validate(molecule);
    ++counts[atom.element];
    note(atom.element);
    hydrogens += atom.hydrogens;
    charge += atom.charge;
  }
  counts[molecule::kHydrogen] += hydrogens;
  note(molecule::kHydrogen);
  constexpr std::size_t kRoomForOne = 24;  // a symbol, and what put_number() asks for
  std::array<char, kRoomForOne * molecule::kElementCount> buffer;
  char* at = buffer.data();
  const auto write = [&](int element) {
    const int count = std::exchange(counts[element], 0);
    for (const char c : count > 0 ? element_symbol(element) : "") *at++ = c;
    if (count > 1) at = put_number(at, count);
  };
  if (counts[molecule::kCarbon] > 0) {
    write(molecule::kCarbon);
    write(molecule::kHydrogen);
  }
  for (int word = 0; word < 2; ++word) {
    for (std::uint64_t rest = present[word]; rest != 0; rest &= rest - 1)
      write(alphabet.elements[64 * word + std::countr_zero(rest)]);
  }
  std::string text(buffer.data(), at);
  charge = molecule.charge.value_or(molecule.evidence == Evidence::stated ? charge : 0);
  if (charge != 0) {
    text += charge > 0 ? '+' : '-';
    if (std::llabs(charge) > 1) text += std::to_string(std::llabs(charge));
  }
  return text;
}

Molecule with_hydrogens(Molecule molecule) {
  molecule::validate_fields(molecule);
  const int parents = static_cast<int>(molecule.atoms.size());
  std::vector<int> first(parents + 1, parents);  // of the hydrogens added to each
  for (int parent = 0; parent < parents; ++parent)
    first[parent + 1] = first[parent] + std::exchange(molecule.atoms[parent].hydrogens, 0);
  std::size_t bond = molecule.bonds.size();
  molecule.atoms.resize(first.back(), {molecule::kHydrogen});
  molecule.bonds.resize(bond + first.back() - parents);
  for (int parent = 0; parent < parents; ++parent) {
    for (int hydrogen = first[parent]; hydrogen < first[parent + 1]; ++hydrogen)
      molecule.bonds[bond++] = {parent, hydrogen};
  }
  const auto name_hydrogens = [&](auto& ligands) {
    const auto given = ligands;
    for (std::size_t i = 0; i < given.size(); ++i) {
      if (given[i] >= 0) continue;
      const int hydrogen =
          first[~given[i]] + std::count(given.begin(), given.begin() + i, given[i]);
      if (hydrogen < first[~given[i] + 1]) ligands[i] = hydrogen;
    }
  };
  for (Handedness& mark : molecule.handedness) name_hydrogens(mark.ligands);
  for (CisTrans& mark : molecule.cis_trans) name_hydrogens(mark.neighbors);
  for (Coordination& mark : molecule.coordinations) name_hydrogens(mark.ligands);
  return molecule;
}

Molecule renumbered(const Molecule& molecule, const std::vector<int>& order) {
  molecule::validate_fields(molecule);
  std::vector<int> sorted = order;
  std::ranges::sort(sorted);
  if (sorted != wl::identity(molecule.atoms.size())) {
    throw InputError("a new atom order must list every atom once");
  }
  std::vector<int> place(order.size());
  for (int i = 0; i < std::ssize(order); ++i) place[order[i]] = i;
  Molecule result = molecule;
  result.atoms = reordered(molecule.atoms, order);
  result.positions = reordered(molecule.positions, order);
  result.atom_names = reordered(molecule.atom_names, order);
  result.atom_maps = reordered(molecule.atom_maps, order);
  result.atom_lines = reordered(molecule.atom_lines, order);
  if (!molecule.colors.empty()) result.colors = reordered_colors(molecule, order);
  for (Bond& bond : result.bonds) {
    bond.from = place[bond.from];
    bond.to = place[bond.to];
  }
  molecule::for_each_kind_of_mark([&](auto kind) {
    for (auto& mark : result.*kind) mark = molecule::renamed(mark, place);
  });
  for (std::vector<int>& group : result.stereo_groups) {
    for (int& atom : group) atom = place[atom];
  }
  return result;
}

}  // namespace wlsym
