#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "perceive/form.hpp"

namespace wlsym::perceive {

/// Tells what resonance does to a bond. It looks at the structures that have as many double bonds
/// as the given one and no new charges, without listing them.
class Resonance {
 public:
  enum Doubled { never, sometimes, always };

  explicit Resonance(const Form& form);

  /// Whether it has a charge or a radical that can move. Otherwise only ring bonds can.
  [[nodiscard]] bool mobile() const { return mobile_; }
  /// In how many structures all the bonds of a run are double.
  Doubled doubled(std::span<const int> chain);

 private:
  enum class Role : std::uint8_t {
    none,
    paired,  ///< has a multiple bond
    onium,   ///< the same and positive, so it can take a lone pair back
    free,    ///< an anion, cation or radical that can form one more bond
    donor,   ///< a neutral lone pair, which can only take over an onium's charge
  };
  struct System;

  [[nodiscard]] Role role(int atom) const;
  System system_of(int atom);

  const Form& form_;
  std::vector<Role> roles_;
  std::vector<int> local_;  // scratch: each atom's place in the system at hand
  bool mobile_ = false;
};

}  // namespace wlsym::perceive
