#pragma once

#include <string>

#include "perceive/structure.hpp"

namespace wlsym::formats {

/// RDKit's reader folds hydrogens away, and then drops the atom lists that count them. It keeps
/// those that are in a data group.
enum class DrawnHydrogens { plain, grouped };

/// The atoms that are shown, with their positions and bond marks and nothing else for stereo. It is
/// V2000 wherever that can hold them. What neither version can hold is warned of.
std::string write_molblock(const perceive::Structure& structure, Warnings& warnings,
                           DrawnHydrogens hydrogens = DrawnHydrogens::plain);

}  // namespace wlsym::formats
