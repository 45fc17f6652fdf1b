#include "molecule/elements.hpp"

#include <algorithm>
#include <array>

#include "wlsym/molecule.hpp"

namespace wlsym {
namespace {

constexpr std::array<std::string_view, chem::kElementCount> kSymbols{
    "*",  "H",  "He", "Li", "Be", "B",  "C",  "N",  "O",  "F",  "Ne", "Na", "Mg", "Al", "Si",
    "P",  "S",  "Cl", "Ar", "K",  "Ca", "Sc", "Ti", "V",  "Cr", "Mn", "Fe", "Co", "Ni", "Cu",
    "Zn", "Ga", "Ge", "As", "Se", "Br", "Kr", "Rb", "Sr", "Y",  "Zr", "Nb", "Mo", "Tc", "Ru",
    "Rh", "Pd", "Ag", "Cd", "In", "Sn", "Sb", "Te", "I",  "Xe", "Cs", "Ba", "La", "Ce", "Pr",
    "Nd", "Pm", "Sm", "Eu", "Gd", "Tb", "Dy", "Ho", "Er", "Tm", "Yb", "Lu", "Hf", "Ta", "W",
    "Re", "Os", "Ir", "Pt", "Au", "Hg", "Tl", "Pb", "Bi", "Po", "At", "Rn", "Fr", "Ra", "Ac",
    "Th", "Pa", "U",  "Np", "Pu", "Am", "Cm", "Bk", "Cf", "Es", "Fm", "Md", "No", "Lr", "Rf",
    "Db", "Sg", "Bh", "Hs", "Mt", "Ds", "Rg", "Cn", "Nh", "Fl", "Mc", "Lv", "Ts", "Og"};

}  // namespace

std::string_view element_symbol(int element) {
  return element >= 0 && element < chem::kElementCount ? kSymbols[element] : "?";
}

int chem::element_number(std::string_view symbol) {
  const auto* found = std::ranges::find(kSymbols, symbol);
  return found == kSymbols.end() ? -1 : static_cast<int>(found - kSymbols.begin());
}

int chem::outer_electrons(int element) {
  if (element == kHydrogen) return 1;
  for (const int noble_gas : {10, 18, 36, 54, 86}) {
    if (element <= noble_gas) return element > noble_gas - 6 ? 8 - (noble_gas - element) : 0;
  }
  return 0;
}

int chem::usual_valence(int element, int charge, int bonds) {
  if (outer_electrons(element) == 0) return bonds;
  const int electrons = outer_electrons(element) - charge;
  const int lowest = electrons <= 4 ? electrons : 8 - electrons;
  if (bonds <= lowest) return lowest;
  // Five-valent nitrogen is a common way to draw nitro groups and N-oxides.
  const bool expands = element > 10 || (element == kNitrogen && charge == 0);
  const int valence = bonds + (bonds - lowest) % 2;
  if (expands && valence <= electrons) return valence;
  return element > 10 && bonds <= 6 ? bonds : -1;
}

}  // namespace wlsym
