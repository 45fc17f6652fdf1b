#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "molecule/infer/draft.hpp"

/// Atoms as crystallographers list them, some in several places.
namespace wlsym::molecule {

struct Site {
  Reading element;
  Point position;
  int charge = 0;
  std::string name{};
  std::string group{};     ///< the residue or assembly, whose atoms take one location together
  std::string location{};  ///< empty if the atom has no alternatives
  double occupancy = 1;
};

/// Adds each group's most occupied location, or its first. Atoms that have alternatives, but none
/// there, are a disorder of their own and take their best too. Returns each site's atom, or -1.
std::vector<int> add_sites(Draft& draft, const std::vector<Site>& sites);

/// "A/THR1/CA".
std::string full_name(std::string_view chain, std::string_view residue, std::string_view number,
                      std::string_view atom);

}  // namespace wlsym::molecule
