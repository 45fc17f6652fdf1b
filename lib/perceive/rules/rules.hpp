#pragma once

#include <span>
#include <string_view>

#include "perceive/rules/motif.hpp"

namespace wlsym::perceive {

/// What a rule says of the atoms that its motif marks.
enum class Effect {
  acid,       ///< they share their protons, and with the others of their kind if one is ionized
  base,       ///< the same, where the ion is a cation
  chelate,    ///< the two share one proton, if they can close a ring with it
  held_flat,  ///< their bond does not turn, under Amides::slow
  held_crosswise,  ///< their bond does not turn, and the two planes cross
  pyramid,         ///< it does not invert
  more_signals,    ///< a note
  fewer_signals,   ///< a note
};

struct Rule {
  Effect effect;
  std::string_view name;
  Motif motif;
  std::string_view when{};  ///< of a note
};

/// All the chemistry of a molecule in solution. Of two rules about one proton, the earlier holds.
std::span<const Rule> rules();

/// Visits the matches of every rule with this effect.
void for_each_match(const Scene& scene, Effect effect,
                    const std::function<void(const Motif::Match&)>& visit);

}  // namespace wlsym::perceive
