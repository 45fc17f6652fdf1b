#pragma once

#include <array>
#include <map>

#include "perceive/namespace.hpp"
#include "wlsym/graph.hpp"

namespace wlsym::perceive {

/// All that a symmetry must keep of an atom. A new rule of the model adds a trait.
enum class Trait { element, isotope, hydrogens, charge, label, hub, color_low, color_high, count };

struct AtomColor {
  std::array<int, static_cast<int>(Trait::count)> traits{};

  int& operator[](Trait trait) { return traits[static_cast<int>(trait)]; }
  bool operator==(const AtomColor&) const = default;
};

/// Turns one molecule's atom colors into vertex colors that mean the same in every molecule, have
/// their top bit clear, and are equal only where the atom colors are.
class Palette {
 public:
  wl::VertexColor operator()(const AtomColor& color) {
    wl::VertexColor packed = 0;
    unsigned overflow = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kFields.size(); ++i) {
      const auto [bits, least] = kFields[i];
      const auto value = static_cast<unsigned>(color.traits[i]);
      overflow |= (value - least) >> bits;
      packed = packed << bits | (value & ((1U << bits) - 1));
    }
    return overflow == 0 ? packed : hashed(color);
  }

 private:
  struct Field {
    int bits;
    int least;
  };

  /// Ordinary values are packed side by side. A trait that is not listed has room for 0 alone.
  static constexpr std::array<Field, static_cast<int>(Trait::count)> kFields{
      {{7, 0}, {14, 0}, {6, 0}, {12, -2048}, {24, 0}}};

  wl::VertexColor hashed(AtomColor color);

  std::map<wl::VertexColor, AtomColor> hashed_;
};

}  // namespace wlsym::perceive
