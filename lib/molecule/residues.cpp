#include "molecule/residues.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "molecule/parts.hpp"
#include "wlsym/error.hpp"

namespace wlsym::chem {
namespace {

constexpr std::string_view kCommon =
    "ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL HID HIE HIP "
    "HOH WAT SOL A C G U DA DC DG DT";

/// "A/THR1" of "A/THR1/CA".
std::string_view residue_in(std::string_view atom_name) {
  return atom_name.substr(0, contains(atom_name, "/") ? atom_name.rfind('/') : 0);
}

bool is_called(std::string_view residue, std::string_view name) {
  if (!contains(name, "/")) residue.remove_prefix(residue.rfind('/') + 1);
  if (lowercase(residue.substr(0, name.size())) != lowercase(name)) return false;
  // What follows is its number, with any insertion code, unless the name has that too.
  const std::string_view rest = residue.substr(name.size());
  return rest.empty() ||
         (!contains(name, "/") && name.size() <= 5 && contains("-.0123456789", rest.substr(0, 1)));
}

[[noreturn]] void refuse(const std::set<std::string_view>& residues, std::string_view name) {
  constexpr std::size_t kShown = 20;
  std::vector<std::string_view> likely(residues.begin(), residues.end());
  const std::vector<std::string_view> common = words(kCommon);
  std::erase_if(likely, [&](std::string_view residue) {
    return std::ranges::any_of(common,
                               [&](std::string_view each) { return is_called(residue, each); });
  });
  std::string list;
  for (std::size_t i = 0; i < std::min(kShown, likely.size()); ++i)
    list.append(i == 0 ? "" : ", ").append(likely[i]);
  throw InputError(
      fmt::format("no residue is called {}; besides water and the standard residues there {}{}{}",
                  in_quotes(name),
                  likely.empty()       ? "are none"
                  : likely.size() == 1 ? "is "
                                       : "are ",
                  list, likely.size() > kShown ? " and more" : ""));
}

}  // namespace

Molecule only_residue(Molecule molecule, std::string_view name) {
  std::set<std::string_view> residues;
  std::vector<int> labels(molecule.atoms.size(), 1);
  for (std::size_t atom = 0; atom < molecule.atom_names.size(); ++atom) {
    const std::string_view residue = residue_in(molecule.atom_names[atom]);
    residues.insert(residue);
    if (is_called(residue, name)) labels[atom] = 0;
  }
  if (residues.size() < 2) return molecule;
  if (std::ranges::count(labels, 0) == 0) refuse(residues, name);
  const auto cut = std::erase_if(
      molecule.bonds, [&](const Bond& bond) { return labels[bond.from] != labels[bond.to]; });
  Part part = std::move(split(molecule, labels)[0]);
  Molecule& own = part.molecule;
  for (const int atom : part.atoms) own.atom_names.push_back(molecule.atom_names[atom]);
  own.name = molecule.name;
  own.provenance = molecule.provenance;
  own.warnings = molecule.warnings;
  own.doubts = molecule.doubts;
  for (Doubt& doubt : own.doubts) doubt.warning.insert(0, "in the whole file, ");
  if (cut > 0)
    own.doubts.push_back(
        {Doubt::hydrogens, counted(cut, "bond") + " to other residues had to be cut"});
  return std::move(own);
}

bool has_residues(const Molecule& molecule) {
  return std::ranges::adjacent_find(molecule.atom_names, std::not_equal_to(), residue_in) !=
         molecule.atom_names.end();
}

std::string residue_of(const Molecule& molecule, const std::vector<int>& atoms) {
  std::set<std::string_view> residues;
  for (const int atom : atoms) {
    if (atom < std::ssize(molecule.atom_names))
      residues.insert(residue_in(molecule.atom_names[atom]));
  }
  if (residues.size() != 1) return "";
  const auto members = std::ranges::count(molecule.atom_names, *residues.begin(), residue_in);
  return members == std::ssize(atoms) ? std::string(*residues.begin()) : "";
}

}  // namespace wlsym::chem
