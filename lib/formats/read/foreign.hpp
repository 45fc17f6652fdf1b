#pragma once

#include <deque>
#include <string_view>

#include "formats/read/lines.hpp"

/// Files that wlsym does not read, which get one error that says what they seem to be.
namespace wlsym::formats {

/// Throws InputError if a file that starts so is no text.
void refuse_binary(std::string_view head);

/// Throws InputError if these lines are of another program, and might pass for SMILES line by line.
void refuse_foreign(const std::deque<Line>& sample);

}  // namespace wlsym::formats
