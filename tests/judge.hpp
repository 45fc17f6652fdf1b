#pragma once

#include <algorithm>
#include <string>
#include <tuple>

#include "molecule/bond_orders.hpp"
#include "molecule/notation/ordinary.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "wlsym/error.hpp"

/// Holds the one-pass readers against RDKit.
namespace wlsym::testing {

enum class Verdict { left_to_rdkit, same, both_refuse, differs };

inline bool same_fields(const Molecule& a, const Molecule& b) {
  const auto equal = [](const auto& ours, const auto& theirs, const auto& fields) {
    return std::ranges::equal(ours, theirs, {}, fields, fields);
  };
  const auto rest = [](const Molecule& m) {
    return std::tuple(
        m.positions, m.called_3d, m.warnings, m.exotic_centers, m.stereo_groups, m.atom_maps,
        m.doubts.size() + m.coordinations.size() + m.cis_trans.size() + m.twists.size());
  };
  return rest(a) == rest(b) &&
         equal(a.atoms, b.atoms,
               [](const Atom& x) {
                 return std::tuple(x.element, x.hydrogens, x.charge, x.isotope, x.label);
               }) &&
         equal(
             a.bonds, b.bonds,
             [](const Bond& x) { return std::tuple(x.from, x.to, x.order, x.aromatic, x.mark); }) &&
         equal(a.handedness, b.handedness,
               [](const Handedness& x) { return std::pair(x.center, x.ligands); });
}

template <typename Parse>
Verdict judge(std::optional<Molecule> ours, const Parse& by_rdkit) {
  if (!ours) return Verdict::left_to_rdkit;
  std::string our_error;
  try {
    molecule::settle_valences(*ours);
  } catch (const InputError& error) {
    our_error = error.what();
  }
  try {
    return same_fields(*ours, by_rdkit()) && our_error.empty() ? Verdict::same : Verdict::differs;
  } catch (const Error& error) {
    return our_error == error.what() ? Verdict::both_refuse : Verdict::differs;
  }
}

inline Verdict judge_smiles(const std::string& text) {
  return judge(molecule::read_ordinary_smiles(text),
               [&] { return toolkit::linked()->parse_smiles(text); });
}

inline Verdict judge_molblock(const std::string& text) {
  return judge(molecule::read_ordinary_molblock(text),
               [&] { return toolkit::linked()->parse_molblock(text, 999); });
}

}  // namespace wlsym::testing
