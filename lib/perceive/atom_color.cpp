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
  for (const int value : color.traits) hash = wl::mix(hash, static_cast<unsigned>(value));
  hash = kHashed | hash >> (64 - kHashBits);
  if (hashed_.try_emplace(hash, color).first->second != color) {
    throw LimitError("two kinds of atom cannot be told apart; use smaller labels or isotopes");
  }
  return hash;
}

}  // namespace wlsym::perceive
