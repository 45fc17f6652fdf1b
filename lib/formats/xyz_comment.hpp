#pragma once

#include <string>
#include <string_view>

#include "molecule/infer/draft.hpp"

/// The second line of an XYZ frame, with pairs such as `charge=-1` or `Lattice="…"` among its
/// words.
namespace wlsym::formats {

inline constexpr std::string_view kChargeKeys = "charge total_charge net_charge chrg";
inline constexpr std::string_view kMultiplicityKeys = "multiplicity mult spin_multiplicity";
inline constexpr std::string_view kUnpairedKeys = "uhf unpaired";
/// What may stand around a word such as "bohr".
inline constexpr std::string_view kAroundUnit = " \t,;:=()[]\"";

/// The value of the first of the `keys` that the comment has, in any case, without its quotes.
std::string_view value_of(std::string_view comment, std::string_view keys);

/// Without any pair that has one of the `keys`.
std::string without_keys(std::string comment, std::string_view keys);

/// Gives a draft that has its atoms the charge and the multiplicity that the comment states.
void read_state(std::string_view comment, molecule::Draft& draft);

}  // namespace wlsym::formats
