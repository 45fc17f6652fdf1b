#pragma once

#include <span>
#include <vector>

#include "perceive/model.hpp"

/// The bonds that the user holds or frees.
namespace wlsym::perceive {

/// The model's settings, and the same for each equivalent bond, sorted by their rising atoms.
/// Throws InputError that says why one cannot be.
std::vector<BondSetting> settle_bonds(const Molecule& molecule, const Model& model);

/// Of those, the one for this bond, or null.
const BondSetting* setting_of(std::span<const BondSetting> settings, int a, int b);

/// Those within these rising atoms, in their numbers from 0.
std::vector<BondSetting> settings_among(std::vector<BondSetting> settings,
                                        std::span<const int> atoms);

}  // namespace wlsym::perceive
