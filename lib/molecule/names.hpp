#pragma once

#include <string>
#include <vector>

#include "molecule/topology.hpp"
#include "wlsym/classify.hpp"

/// What text and pictures call the classes.
namespace wlsym::molecule {

/// a, b, c, … in order, except that two classes of hydrogens on one atom are k and k'.
std::vector<std::string> atom_class_names(const Topology& topology, const Classes<int>& classes);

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
