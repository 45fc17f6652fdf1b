#include "symmetry/atom_color.hpp"

#include "molecule/elements.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"

namespace wlsym::chem {
namespace {

struct Field {
  int bits = 0;
  int least = 0;
};

/// Ordinary values are packed side by side. A trait that is not listed has room for 0 alone.
constexpr std::array<Field, static_cast<int>(Trait::count)> kFields{
    {{7}, {14}, {6}, {12, -2048}, {24}}};

/// Hashed colors start as element 120 and up would, so they meet no packed one.
constexpr int kHashBits = 59;
constexpr wl::VertexColor kHashed = wl::VertexColor{0b1111} << kHashBits;
static_assert(kElementCount <= 120);

}  // namespace

wl::VertexColor Palette::operator()(const AtomColor& color) {
  wl::VertexColor packed = 0;
  for (std::size_t i = 0; i < kFields.size(); ++i) {
    const auto [bits, least] = kFields[i];
    const int value = color.traits[i];
    if (value < least || value >= least + (1 << bits)) return hashed(color);
    packed = packed << bits | (static_cast<unsigned>(value) & ((1U << bits) - 1));
  }
  return packed;
}

wl::VertexColor Palette::hashed(const AtomColor& color) {
  std::uint64_t hash = 0;
  for (const int value : color.traits) hash = wl::mix(hash, static_cast<unsigned>(value));
  hash = kHashed | hash >> (64 - kHashBits);
  if (hashed_.try_emplace(hash, color).first->second != color) {
    throw LimitError("two kinds of atom cannot be told apart; use smaller labels or isotopes");
  }
  return hash;
}

}  // namespace wlsym::chem
