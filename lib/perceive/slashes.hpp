#pragma once

#include <optional>
#include <span>
#include <string>

#include "perceive/stereo/elements.hpp"

namespace wlsym::perceive {

std::string without_slashes(std::string smiles);

/// A SMILES that has no slashes, with those that give these double bonds their sides. `atoms` has
/// the elements' atom for each that is written. Nothing if a bond is not written double, or if a
/// conjugated ring leaves no way.
std::optional<std::string> with_slashes(std::string_view smiles, std::span<const int> atoms,
                                        std::span<const StereoElement> double_bonds);

}  // namespace wlsym::perceive
