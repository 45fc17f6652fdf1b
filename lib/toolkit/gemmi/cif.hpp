#pragma once

#include <string>
#include <vector>

#include "molecule/infer/draft.hpp"

namespace wlsym::toolkit::cif {

/// The molecules of one data block: the models of a macromolecule, a crystal, or a component. None
/// if it lists no atoms. Throws InputError, with a line that counts from the block's first.
std::vector<molecule::Draft> read_block(const std::string& text);

}  // namespace wlsym::toolkit::cif
