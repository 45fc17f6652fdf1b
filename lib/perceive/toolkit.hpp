#pragma once

#include <string>
#include <vector>

#include "perceive/namespace.hpp"
#include "wlsym/molecule.hpp"

namespace wlsym::perceive {

struct Structure;

/// All that the core asks of a chemistry toolkit.
class Toolkit {
 public:
  virtual ~Toolkit() = default;

  /// With the toolkit's aromatic bonds, and its charge-separated nitro groups and the like.
  [[nodiscard]] virtual Molecule with_aromaticity(Molecule molecule) const = 0;

  /// Whether each atom matches the first atom of `smarts`. Throws InputError if that is no SMARTS.
  [[nodiscard]] virtual std::vector<bool> match(const Molecule& molecule,
                                                const std::string& smarts) const = 0;

  /// With as much of the stereo as a SMILES can hold. Throws LimitError.
  [[nodiscard]] virtual std::string smiles(const Structure& structure) const = 0;
};

}  // namespace wlsym::perceive
