#pragma once

#include <string_view>
#include <vector>

#include "wlsym/molecule.hpp"

/// Elements from atom names and force-field types, where CA is a carbon or calcium.
namespace wlsym::molecule {

inline constexpr int kLastPlausible = 98;  ///< Hs, Nh and Og are never what a name means

struct Reading {
  int likely = -1;  ///< -1 if the text names no element
  int other = -1;   ///< -1 if there is no second reading
  int isotope = 0;
};

/// A symbol in any case, or D or T.
Reading read_symbol(std::string_view symbol);

/// Such as "HG21", "1HB", "CL6" or "2C". `two_letters` is any outside sign of a two-letter symbol.
Reading read_name(std::string_view name, std::string_view residue = {}, bool two_letters = false);

/// A lone pair or a water model's extra charge, which is no atom.
bool is_virtual_site(std::string_view name);

/// Each of these atoms has its likely element, and takes the other if its neighbors demand that.
struct Rival {
  int atom;
  int element;
};
void settle_elements(Molecule& molecule, const std::vector<Rival>& rivals);

}  // namespace wlsym::molecule
