#pragma once

#include <span>
#include <string_view>

#include "perceive/rules/motif.hpp"

namespace wlsym::perceive {

/// What a rule says of the atoms that its motif marks.
enum class Effect {
  acid,           ///< they share their protons, and with the others of their kind if one is ionized
  base,           ///< the same, where the ion is a cation
  chelate,        ///< the two share one proton, if they can close a ring with it
  hops_if_freed,  ///< the two share their protons, if the user frees the motif's first bond

  held_crosswise,  ///< their bond does not turn, and the two planes cross
  pyramid,         ///< it does not invert

  // These hold under Amides::slow, and make no stereoisomers.
  slow_flat,         ///< their bond does not turn, and the two planes are one
  slow_crosswise,    ///< their bond does not turn, and the two planes cross
  slow_shape,        ///< its ligands do not change places
  twisted_if_trans,  ///< the ring stays on one face of their double bond

  more_signals,   ///< a note
  fewer_signals,  ///< a note
};

/// The option that gives the other count of a note. The first three set the motif's first bond.
enum class Remedy { hold_flat, hold_crosswise, free, slow_exchange, slow_rings };

/// When a note is given.
enum class Noted {
  always,
  if_count_changes,
  if_alike,     ///< the same, and only if the marked atoms are equivalent
  if_measured,  ///< the same, and only in 3D
};

struct Rule {
  Effect effect;
  std::string_view name;
  Motif motif;
  // Of a note.
  std::string_view when{};
  Remedy remedy{};
  Noted noted = Noted::always;
};

/// All the chemistry of a molecule in solution. Of two rules about one proton, the earlier holds.
std::span<const Rule> rules();

/// Visits the matches of every rule with this effect.
void for_each_match(const Scene& scene, Effect effect,
                    const std::function<void(const Motif::Match&)>& visit);

}  // namespace wlsym::perceive
