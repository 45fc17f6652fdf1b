#pragma once

#include <string>

#include "perceive/structure.hpp"

namespace wlsym::formats {

/// The atoms that are shown, with their positions and bond marks and nothing else for stereo. It is
/// V2000 wherever that can hold them. What neither version can hold is warned of.
std::string write_molblock(const perceive::Structure& structure, Warnings& warnings);

}  // namespace wlsym::formats
