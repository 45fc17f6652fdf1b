#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "perceive/structure.hpp"

namespace wlsym::toolkit {

/// Gives a plain atom of the organic subset brackets exactly if a reader could not tell its
/// hydrogens without. RDKit leaves them off a radical such as `[O]`, and its releases differ beside
/// a metal. `atoms` has the structure's atom for each of `smiles`.
std::string with_needed_brackets(std::string_view smiles, const std::vector<int>& atoms,
                                 const perceive::Structure& structure);

}  // namespace wlsym::toolkit
