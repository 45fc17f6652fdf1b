#pragma once

#include <string>
#include <vector>

#include "molecule/topology.hpp"
#include "wlsym/classify.hpp"

/// What text and pictures call the classes.
namespace wlsym::molecule {

struct ClassName {
  enum Role {
    shown,   ///< a set of equivalent atoms, or one of two classes of hydrogens on the same atoms
    folded,  ///< all the hydrogens of a class, which go without saying
    alone,
  };

  Role role = shown;
  std::string name{};
  int hydrogens = -1;  ///< the class that is folded into this one
};

/// The shown classes are a, b, c, … in order, except that two classes of hydrogens on one atom are
/// k and k'. The others get the letters that follow. Hydrogens are folded unless all are `listed`.
std::vector<ClassName> name_classes(const Topology& topology, const Classes<int>& classes,
                                    Hydrogens listed);

/// The same with every class shown.
std::vector<ClassName> name_every_class(const Topology& topology, const Classes<int>& classes);

/// The indices of the classes of bonds that are shown: those of several, and not to a folded
/// hydrogen. `names` are for the classes of atoms.
std::vector<std::size_t> shown_bond_classes(const Equivalence& result,
                                            const std::vector<ClassName>& names);

/// A, B, C, …
std::string bond_class_name(std::size_t index);

/// p0, p1, …, by the color in the pair matrix.
std::string pair_class_name(std::size_t color);

/// "1, 3, 7-10", counted from 1. The atoms are sorted.
std::string atom_ranges(const std::vector<int>& atoms, int first_number = 1);

/// "CH3", "OH" or "C".
std::string group_name(const Topology& topology, int atom);

/// "C", "13C" or "R2".
std::string atom_symbol(const Atom& atom);

}  // namespace wlsym::molecule
