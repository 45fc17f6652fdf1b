#pragma once

#include <string>
#include <vector>

#include "molecule/plane.hpp"
#include "perceive/structure.hpp"

namespace wlsym::picture {

/// What is written at an atom, in pixels from its position, with y running down.
struct Lettering {
  Box symbol{};  ///< where bonds stop; empty for a plain carbon
  Box whole{};
  std::string svg{};  ///< at the origin
};

/// `ways` are those of its drawn bonds, with y running down. With `spelled`, a carbon is written
/// too.
Lettering letter(const molecule::Topology& topology, int atom, int hydrogens,
                 const std::vector<Vec>& ways, bool spelled, int dots);

}  // namespace wlsym::picture
