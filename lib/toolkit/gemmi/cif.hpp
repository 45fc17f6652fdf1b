#pragma once

#include <string>
#include <vector>

#include "formats/read/record.hpp"

namespace wlsym::toolkit::cif {

/// A molecule, or why this one of a block's models cannot be read.
struct Model {
  molecule::Draft draft{};
  std::string fault{};
};

/// The molecules of one data block: the models of a macromolecule, a crystal, or a component. None
/// if the block is about something else, such as a paper. Throws InputError, with a line that
/// counts from the block's first.
std::vector<Model> read_block(const std::string& text, std::string_view name);

}  // namespace wlsym::toolkit::cif

namespace wlsym::toolkit {

/// Macromolecular, crystal and component files.
std::unique_ptr<formats::Reader> read_cif(formats::Lines lines);

}  // namespace wlsym::toolkit
