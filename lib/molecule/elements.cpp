#include "molecule/elements.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "wlsym/molecule.hpp"

namespace wlsym {
namespace {

constexpr std::array<std::string_view, molecule::kElementCount> kSymbols{
    "*",  "H",  "He", "Li", "Be", "B",  "C",  "N",  "O",  "F",  "Ne", "Na", "Mg", "Al", "Si",
    "P",  "S",  "Cl", "Ar", "K",  "Ca", "Sc", "Ti", "V",  "Cr", "Mn", "Fe", "Co", "Ni", "Cu",
    "Zn", "Ga", "Ge", "As", "Se", "Br", "Kr", "Rb", "Sr", "Y",  "Zr", "Nb", "Mo", "Tc", "Ru",
    "Rh", "Pd", "Ag", "Cd", "In", "Sn", "Sb", "Te", "I",  "Xe", "Cs", "Ba", "La", "Ce", "Pr",
    "Nd", "Pm", "Sm", "Eu", "Gd", "Tb", "Dy", "Ho", "Er", "Tm", "Yb", "Lu", "Hf", "Ta", "W",
    "Re", "Os", "Ir", "Pt", "Au", "Hg", "Tl", "Pb", "Bi", "Po", "At", "Rn", "Fr", "Ra", "Ac",
    "Th", "Pa", "U",  "Np", "Pu", "Am", "Cm", "Bk", "Cf", "Es", "Fm", "Md", "No", "Lr", "Rf",
    "Db", "Sg", "Bh", "Hs", "Mt", "Ds", "Rg", "Cn", "Nh", "Fl", "Mc", "Lv", "Ts", "Og"};

// In pm, from Cordero et al., Dalton Trans. 2008, 2832. Mn, Fe and Co lie between their two spin
// states. Past curium, nothing is measured.
constexpr auto kRadii = std::to_array<short>(
    {0,   31,  28,  128, 96,  84,  76,  71,  66,  57,  58,  166, 141, 121, 111, 107, 105,
     102, 106, 203, 176, 170, 160, 153, 139, 150, 142, 138, 124, 132, 122, 122, 120, 119,
     120, 120, 116, 220, 195, 190, 175, 164, 154, 147, 146, 142, 139, 145, 144, 142, 139,
     139, 138, 139, 140, 244, 215, 207, 204, 203, 201, 199, 198, 198, 196, 194, 192, 192,
     189, 190, 187, 187, 175, 170, 162, 151, 144, 141, 136, 136, 132, 145, 146, 148, 140,
     150, 150, 260, 221, 215, 206, 200, 196, 190, 187, 180, 169});
static_assert(kRadii.size() == 97);

}  // namespace

std::string_view element_symbol(int element) {
  return element >= 0 && element < molecule::kElementCount ? kSymbols[element] : "?";
}

int molecule::element_number(std::string_view symbol) {
  constexpr auto key = [](std::string_view text) {
    return 27 * (text[0] - 'A') + (text.size() == 2 ? text[1] - 'a' + 1 : 0);
  };
  static constexpr auto kByKey = [key] {
    std::array<unsigned char, std::size_t{26} * 27> numbers{};
    for (int element = 1; element < kElementCount; ++element)
      numbers[key(kSymbols[element])] = element;
    return numbers;
  }();
  if (symbol == "*") return 0;
  if (symbol.empty() || symbol.size() > 2 || symbol[0] < 'A' || symbol[0] > 'Z' ||
      (symbol.size() == 2 && (symbol[1] < 'a' || symbol[1] > 'z')))
    return -1;
  return kByKey[key(symbol)] == 0 ? -1 : kByKey[key(symbol)];
}

int molecule::element_in_any_case(std::string_view symbol) {
  std::string text = lowercase(symbol);
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z')
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return element_number(text);
}

double molecule::covalent_radius(int element) {
  return kRadii[std::min<std::size_t>(element, kRadii.size() - 1)] / 100.0;
}

bool molecule::in_s_block(int element) {
  return std::ranges::any_of(std::array{2, 10, 18, 36, 54, 86}, [&](int noble_gas) {
    return element == noble_gas + 1 || element == noble_gas + 2;
  });
}

bool molecule::is_metal(int element) {
  // Aluminum, gallium, indium, tin, thallium, lead and bismuth lie in the p block.
  return element > 2 && (outer_electrons(element) == 0 || element == 13 || element == 31 ||
                         element == 49 || element == 50 || (element >= 81 && element <= 83));
}

}  // namespace wlsym
