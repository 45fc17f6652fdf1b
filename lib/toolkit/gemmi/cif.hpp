#pragma once

#include <string>
#include <vector>

#include "formats/read/record.hpp"

namespace wlsym::toolkit::cif {

/// The molecules of one data block: the models of a macromolecule, a crystal, or a component. None
/// if it lists no atoms. Throws InputError, with a line that counts from the block's first.
std::vector<molecule::Draft> read_block(const std::string& text);

}  // namespace wlsym::toolkit::cif

namespace wlsym::toolkit {

/// Macromolecular, crystal and component files.
std::unique_ptr<formats::Reader> read_cif(formats::Lines lines);

}  // namespace wlsym::toolkit
