#pragma once

#include "wlsym/molecule.hpp"

/// One way to go through all the kinds of stereo mark that name atoms.
namespace wlsym::molecule {

/// The members of Molecule that hold them.
template <typename Visit>
void for_each_kind_of_mark(const Visit& visit) {
  visit(&Molecule::handedness);
  visit(&Molecule::cis_trans);
  visit(&Molecule::coordinations);
  visit(&Molecule::twists);
  visit(&Molecule::exotic_centers);
}

/// Visits the atoms that bear a mark, with `true`, and then its ligands, which may be ~atom.
template <typename Mark, typename Visit>
void for_each_atom(Mark& mark, const Visit& visit) {
  if constexpr (requires { mark.center; }) {
    visit(mark.center, true);
    for (auto& atom : mark.ligands) visit(atom, false);
  } else if constexpr (requires { mark.ends; }) {
    for (auto& atom : mark.ends) visit(atom, true);
    for (auto& atom : mark.neighbors) visit(atom, false);
  } else {
    visit(mark, true);
  }
}

/// With `place[a]` for each atom a.
template <typename Mark>
Mark renamed(Mark mark, const std::vector<int>& place) {
  for_each_atom(mark, [&](int& atom, bool) { atom = atom < 0 ? ~place[~atom] : place[atom]; });
  return mark;
}

/// The number of ligands in a mark of this shape.
inline std::size_t places_in(Polyhedron shape) { return 4 + static_cast<std::size_t>(shape); }

}  // namespace wlsym::molecule
