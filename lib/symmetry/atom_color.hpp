#pragma once

#include <array>
#include <map>

#include "wlsym/graph.hpp"

namespace wlsym::chem {

/// All that a symmetry must keep of an atom. A new rule of the model adds a trait.
enum class Trait { element, isotope, hydrogens, charge, label, hub, count };

struct AtomColor {
  std::array<int, static_cast<int>(Trait::count)> traits{};

  int& operator[](Trait trait) { return traits[static_cast<int>(trait)]; }
  bool operator==(const AtomColor&) const = default;
};

/// Turns one molecule's atom colors into vertex colors that mean the same in every molecule, have
/// their top bit clear, and are equal only where the atom colors are.
class Palette {
 public:
  wl::VertexColor operator()(const AtomColor& color);

 private:
  wl::VertexColor hashed(const AtomColor& color);

  std::map<wl::VertexColor, AtomColor> hashed_;
};

}  // namespace wlsym::chem
