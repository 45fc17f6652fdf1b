#pragma once

#include <vector>

#include "molecule/plane.hpp"
#include "perceive/structure.hpp"

/// Indices here count the atoms of a structure that are not hidden.
namespace wlsym::rdkit {

inline constexpr double kBondLength = 1.5;  ///< in RDKit's own layouts

enum class Engine { rdkit, coordgen };

/// 2D coordinates with bonds of length 1.
std::vector<Vec> lay_out(const perceive::Structure& structure, Engine engine);

}  // namespace wlsym::rdkit
