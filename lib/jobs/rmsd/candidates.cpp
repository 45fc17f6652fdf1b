#include "jobs/rmsd/candidates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "molecule/elements.hpp"
#include "molecule/names.hpp"
#include "molecule/parts.hpp"
#include "molecule/topology.hpp"
#include "wl/labels.hpp"

namespace wlsym::jobs {

int heavy_atom_count(const Molecule& molecule) {
  return static_cast<int>(std::ssize(molecule.atoms) -
                          std::ranges::count(molecule.atoms, kHydrogen, &Atom::element));
}

std::vector<Candidate> candidates_in(const Molecule& molecule) {
  std::vector<Candidate> found;
  const auto add = [&](Part part, bool free) {
    Candidate& each = found.emplace_back(Candidate{std::move(part)});
    Molecule& own = each.molecule;
    own.doubts.insert(own.doubts.end(), molecule.doubts.begin(), molecule.doubts.end());
    own.warnings = molecule.warnings;
    own.findings = molecule.findings;
    each.heavy_atoms = heavy_atom_count(own);
    for (const Atom& atom : own.atoms)
      each.elements += atom.element == kHydrogen ? 0 : wl::mix(0, atom.element);
    each.free = free;
    each.whole = own.atoms.size() == molecule.atoms.size();
  };
  const std::vector<int> components = Topology(molecule).components();
  for (Part& part : split(molecule, components)) add(std::move(part), true);
  for (Part& part : ligand_residues(molecule)) {
    if (part.atoms != found[components[part.atoms[0]]].atoms) add(std::move(part), false);
  }
  return found;
}

bool may_be_same(const Candidate& a, const Candidate& b) {
  return a.heavy_atoms == b.heavy_atoms && a.elements == b.elements &&
         (a.whole || b.whole || (a.ligand_sized() && (a.free || b.free)));
}

bool may_overlap(const Candidate& a, const Candidate& b) {
  const auto fits = [](const Candidate& each, const Candidate& other) {
    return each.whole || (each.ligand_sized() && 2 * each.heavy_atoms >= other.heavy_atoms);
  };
  return fits(a, b) && fits(b, a) && (a.free || b.free) &&
         std::max(a.heavy_atoms, b.heavy_atoms) <= kMostLigand;
}

std::optional<Candidate> candidate_around(const Molecule& molecule, const std::vector<int>& atoms) {
  std::optional<Candidate> best;
  for (Candidate& each : candidates_in(molecule)) {
    const auto holds = [&](int atom) { return std::ranges::binary_search(each.atoms, atom); };
    if (std::ranges::all_of(atoms, holds) && (!best || each.heavy_atoms < best->heavy_atoms))
      best = std::move(each);
  }
  return best;
}

std::string describe(const Molecule& input, const Candidate& candidate, std::string_view role) {
  if (candidate.whole) return "";
  const std::string residue = residue_of(input, candidate.atoms);
  return fmt::format("{} of the {}",
                     residue.empty() ? "atoms " + atom_ranges(candidate.atoms, 1) : residue, role);
}

std::string some_ligand(const Molecule& molecule) {
  // The residues of one small molecule, such as a sugar's, are no ligands.
  const bool large = heavy_atom_count(molecule) > kMostLigand;
  std::string name;
  int most = kLeastLigand - 1;
  for (const Part& part : ligand_residues(molecule)) {
    const bool cut = !part.molecule.doubts.empty();
    if (const int size = heavy_atom_count(part.molecule); size > most && (large || !cut)) {
      most = size;
      name = residue_of(molecule, part.atoms);
    }
  }
  return name;
}

}  // namespace wlsym::jobs
