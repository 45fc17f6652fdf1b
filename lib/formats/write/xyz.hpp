#pragma once

#include "base/warnings.hpp"

namespace wlsym::formats {

/// One frame, with the molecule's atoms at `positions`.
void append_xyz(std::string& out, const Molecule& molecule, const std::vector<Point>& positions,
                const std::string& comment, Warnings& warnings);

}  // namespace wlsym::formats
