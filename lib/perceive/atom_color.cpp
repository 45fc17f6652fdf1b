#include "perceive/atom_color.hpp"

#include "molecule/elements.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::perceive {
namespace {

/// Hashed colors start as element 120 and up would, so they meet no packed one.
constexpr int kHashBits = 59;
constexpr wl::VertexColor kHashed = wl::VertexColor{0b1111} << kHashBits;
static_assert(kElementCount <= 120);

}  // namespace

wl::VertexColor Palette::hashed(AtomColor color) {
  std::uint64_t hash = 0;
  // Ranks follow the hashes, and stay as they are for atoms that the user has not colored.
  const bool colored = color[Trait::color_low] != 0 || color[Trait::color_high] != 0;
  for (int trait = 0; trait < static_cast<int>(colored ? Trait::count : Trait::color_low); ++trait)
    hash = wl::mix(hash, static_cast<unsigned>(color.traits[trait]));
  hash = kHashed | hash >> (64 - kHashBits);
  if (hashed_.try_emplace(hash, color).first->second != color) {
    throw LimitError("two kinds of atom cannot be told apart; use smaller labels or isotopes");
  }
  return hash;
}

}  // namespace wlsym::perceive
