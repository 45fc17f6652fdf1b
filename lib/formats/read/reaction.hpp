#pragma once

#include <string_view>
#include <vector>

#include "formats/read/record.hpp"
#include "wlsym/reaction.hpp"

namespace wlsym::formats {

/// The parts of a SMILES between its `>`, without any extension. A molecule has just one.
std::vector<std::string_view> reaction_sides(std::string_view smiles);

/// Whether it is an RXN block, alone or in an RD file.
bool is_rxn(std::string_view text);

bool is_reaction(const Record& record);

/// Throws what is wrong with the record.
Reaction to_reaction(const Record& record, Toolkit toolkit);

}  // namespace wlsym::formats
