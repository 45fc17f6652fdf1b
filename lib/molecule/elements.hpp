#pragma once

#include <string_view>

namespace wlsym::chem {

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

/// The valence electrons of an element of the p block or of hydrogen, and 0 for any other.
int outer_electrons(int element);

/// The least usual valence that is at least `bonds`, or -1 if there is none.
/// An element outside the p block takes any.
int usual_valence(int element, int charge, int bonds);

}  // namespace wlsym::chem
