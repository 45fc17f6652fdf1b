#include "molecule/colors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym {
namespace molecule {
namespace {

std::size_t count_with_hydrogens(const Molecule& molecule) {
  std::size_t count = molecule.atoms.size();
  for (const Atom& atom : molecule.atoms) count += atom.hydrogens;
  return count;
}

/// A number for each atom's values, sets and fixing together, and 0 for an atom that has none. It
/// follows from the options alone, so it means the same in every molecule.
std::vector<int> ranks_by_options(const ColorOptions& options, std::size_t atoms) {
  struct Key {
    int fixed_as = 0;
    std::vector<int> sets{};
    unsigned value = 0;
    bool operator<(const Key& other) const {
      return std::tie(fixed_as, sets, value) < std::tie(other.fixed_as, other.sets, other.value);
    }
  };
  std::vector<Key> keys(atoms + 1);  // the spare one takes the rank 0
  for (const int atom : options.fix) keys[atom].fixed_as = atom + 1;
  for (int set = 0; set < std::ssize(options.color); ++set) {
    for (const int atom : options.color[set]) {
      if (keys[atom].sets.empty() || keys[atom].sets.back() != set) keys[atom].sets.push_back(set);
    }
  }
  for (std::size_t atom = 0; atom < options.colors.size(); ++atom)
    keys[atom].value = options.colors[atom];
  return wl::sorted_labels(keys);
}

}  // namespace

void require_atoms(const Molecule& molecule, std::span<const int> atoms, Numbering numbering) {
  const std::size_t complete = count_with_hydrogens(molecule);
  const std::size_t count = numbering.with_hydrogens ? complete : molecule.atoms.size();
  for (const int atom : atoms) {
    if (atom >= 0 && std::cmp_less(atom, count)) continue;
    const bool is_implicit = atom >= 0 && std::cmp_less(atom, complete);
    throw InputError(fmt::format(
        "there is no atom {}; {}the molecule has {}{}", std::int64_t{atom} + numbering.first,
        numbering.with_hydrogens ? "with its hydrogens " : "", count,
        is_implicit ? ", and its implicit hydrogens have numbers only where they are listed" : ""));
  }
}

void add_colors(Molecule& molecule, const ColorOptions& options, Numbering numbering) {
  require_atoms(molecule, options.fix, numbering);
  for (const std::vector<int>& set : options.color) require_atoms(molecule, set, numbering);
  const std::size_t complete = count_with_hydrogens(molecule);
  if (const std::size_t values = options.colors.size();
      values > 0 && values != molecule.atoms.size() &&
      !(numbering.with_hydrogens && values == complete)) {
    throw InputError(fmt::format("`colors` has {} for {}", counted(values, "value"),
                                 counted(molecule.atoms.size(), "atom")));
  }
  const std::vector<int> ranks = ranks_by_options(options, complete);
  molecule.colors.assign(complete, 0);
  for (std::size_t atom = 0; atom < complete; ++atom) {
    const bool mapped = options.atom_maps && atom < molecule.atom_maps.size();
    molecule.colors[atom] =
        std::int64_t{ranks[atom]} << 32 | (mapped ? std::uint32_t(molecule.atom_maps[atom]) : 0);
  }
  while (!molecule.colors.empty() && molecule.colors.back() == 0) molecule.colors.pop_back();
}

bool has_colored_hydrogens(const Molecule& molecule) {
  for (std::size_t atom = 0; atom < molecule.colors.size(); ++atom) {
    if (molecule.colors[atom] != 0 &&
        (atom >= molecule.atoms.size() || molecule.atoms[atom].element == kHydrogen))
      return true;
  }
  return false;
}

}  // namespace molecule

Molecule with_colors(Molecule molecule, const ColorOptions& options) {
  validate(molecule);
  molecule::add_colors(molecule, options, {});
  return molecule;
}

}  // namespace wlsym
