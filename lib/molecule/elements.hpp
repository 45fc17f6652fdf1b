#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace wlsym::molecule {

inline constexpr int kHydrogen = 1;
inline constexpr int kBoron = 5;
inline constexpr int kCarbon = 6;
inline constexpr int kNitrogen = 7;
inline constexpr int kOxygen = 8;
inline constexpr int kFluorine = 9;
inline constexpr int kPhosphorus = 15;
inline constexpr int kSulfur = 16;
inline constexpr int kArsenic = 33;
inline constexpr int kSelenium = 34;
inline constexpr int kElementCount = 119;

/// The atomic number, or -1 if `symbol` names no element.
int element_number(std::string_view symbol);

/// The same in any case of letters.
int element_in_any_case(std::string_view symbol);

/// In Å, for a single bond.
double covalent_radius(int element);

bool is_metal(int element);

/// An alkali or alkaline earth metal.
bool in_s_block(int element);

inline constexpr auto kOuterElectrons = [] {
  std::array<unsigned char, kElementCount> electrons{0, 1};
  for (const int noble_gas : {10, 18, 36, 54, 86}) {
    for (int count = 3; count <= 8; ++count) electrons[noble_gas - 8 + count] = count;
  }
  return electrons;
}();

/// The valence electrons of an element of the p block or of hydrogen, and 0 for any other.
constexpr int outer_electrons(int element) {
  return static_cast<unsigned>(element) < kElementCount ? kOuterElectrons[element] : 0;
}

/// The least usual valence that is at least `bonds`, or -1 if there is none.
/// An element outside the p block takes any.
constexpr int usual_valence(int element, int charge, int bonds) {
  if (outer_electrons(element) == 0) return bonds;
  const int electrons = outer_electrons(element) - charge;
  const int lowest = std::min(electrons, 8 - electrons);
  if (bonds <= lowest) return lowest;
  // Five-valent nitrogen is a common way to draw nitro groups and N-oxides.
  const bool expands = element > 10 || (element == kNitrogen && charge == 0);
  const int valence = bonds + (bonds - lowest) % 2;
  if (expands && valence <= electrons) return valence;
  return element > 10 && bonds <= 6 ? bonds : -1;
}

/// Those that fill an atom with bonds of this `valence` up to its lowest. -1 if it is past that and
/// has no higher valence exactly, where toolkits differ.
constexpr int implicit_hydrogens(int element, int charge, int valence) {
  const int lowest = usual_valence(element, charge, 0);
  if (valence <= lowest) return lowest - valence;
  const bool higher = (valence - lowest) % 2 == 0 && valence <= outer_electrons(element) - charge;
  return higher ? 0 : -1;
}

}  // namespace wlsym::molecule
