#include "molecule/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "base/warnings.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::molecule {
namespace {

constexpr std::string_view kCommon =
    "ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL HID HIE HIP "
    "HOH WAT SOL A C G U DA DC DG DT";

/// "A/THR1" of "A/THR1/CA".
std::string_view residue_in(std::string_view atom_name) {
  return atom_name.substr(0, contains(atom_name, "/") ? atom_name.rfind('/') : 0);
}

/// Whether `name` is all of it, with or without the chain.
bool is_exactly(std::string_view residue, std::string_view name) {
  if (!contains(name, "/")) residue.remove_prefix(residue.rfind('/') + 1);
  return lowercase(residue) == lowercase(name);
}

/// Whether `name` is all of it but its number. Names such as 017 and A1H23 end in digits too.
bool is_called(std::string_view residue, std::string_view name) {
  const std::string code = lowercase(name.substr(name.rfind('/') + 1));
  if (code.empty()) return false;
  if (code.size() > 3 && contains("0123456789", code.substr(code.size() - 1)) &&
      !(code.size() == 5 && code.starts_with("a1")))
    return false;
  if (!contains(name, "/")) residue.remove_prefix(residue.rfind('/') + 1);
  return lowercase(residue.substr(0, name.size())) == lowercase(name) &&
         contains("-.0123456789", residue.substr(name.size(), 1));
}

bool is_common(std::string_view residue) {
  static const std::vector<std::string_view> kNames = words(kCommon);
  residue.remove_prefix(residue.rfind('/') + 1);
  return std::ranges::any_of(kNames, [&](std::string_view name) {
    return residue.starts_with(name) && is_called(residue, name);
  });
}

/// A part for each label, whatever bonds join them.
std::vector<Part> cut_apart(Molecule molecule, const std::vector<int>& labels) {
  std::vector<int> cuts(wl::class_count(labels));
  std::erase_if(molecule.bonds, [&](const Bond& bond) {
    if (labels[bond.from] == labels[bond.to]) return false;
    for (const int end : {bond.from, bond.to}) ++cuts[labels[end]];
    return true;
  });
  std::vector<Part> parts = split(molecule, labels);
  for (std::size_t label = 0; label < parts.size(); ++label) {
    if (cuts[label] > 0)
      warn(parts[label].molecule, kind::kCutBonds,
           counted(cuts[label], "bond") + " to other residues had to be cut");
  }
  return parts;
}

[[noreturn]] void refuse(const std::set<std::string_view>& residues, std::string_view name) {
  constexpr std::size_t kShown = 20;
  std::vector<std::string_view> likely(residues.begin(), residues.end());
  std::erase_if(likely, is_common);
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
  for (const std::string& atom_name : molecule.atom_names) residues.insert(residue_in(atom_name));
  if (residues.size() < 2) return molecule;
  const bool one = std::ranges::any_of(residues, [&](auto each) { return is_exactly(each, name); });
  std::vector<int> labels(molecule.atoms.size(), 1);
  for (std::size_t atom = 0; atom < molecule.atom_names.size(); ++atom) {
    if ((one ? is_exactly : is_called)(residue_in(molecule.atom_names[atom]), name))
      labels[atom] = 0;
  }
  if (std::ranges::count(labels, 0) == 0) refuse(residues, name);
  Part part = std::move(cut_apart(molecule, labels)[0]);
  Molecule& own = part.molecule;
  for (const int atom : part.atoms) own.atom_names.push_back(molecule.atom_names[atom]);
  own.name = molecule.name;
  own.provenance = molecule.provenance;
  own.warnings = molecule.warnings;
  own.findings = molecule.findings;
  for (const Doubt& doubt : molecule.doubts)
    own.doubts.push_back({doubt.about, "in the whole file, " + doubt.warning, doubt.code});
  return std::move(own);
}

std::vector<Part> ligand_residues(const Molecule& molecule) {
  if (!has_residues(molecule)) return {};
  std::map<std::string_view, int> label_of;
  std::vector<int> labels(molecule.atoms.size());
  int count = 0;
  for (std::size_t atom = 0; atom < molecule.atom_names.size(); ++atom) {
    const auto [entry, fresh] = label_of.try_emplace(residue_in(molecule.atom_names[atom]), 0);
    if (fresh && !is_common(entry->first)) entry->second = ++count;
    labels[atom] = entry->second;
  }
  if (count == 0) return {};
  std::vector<Part> parts = cut_apart(molecule, labels);
  parts.erase(parts.begin());
  return parts;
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

}  // namespace wlsym::molecule
