#pragma once

#include <string>
#include <string_view>

#include "formats/read/record.hpp"

namespace wlsym::formats {

std::unique_ptr<Reader> read_sdf(Lines lines);

bool is_counts_line(std::string_view line);

/// The molecule of an SDF record, forgiving the slips that real files have.
Molecule parse_molblock(std::string_view record, Toolkit toolkit);

/// The part of an SDF record after its molecule.
std::string_view data_fields(std::string_view record);

/// Blank lines belong in the header, or are the text of an atom alias.
std::string without_blank_lines(std::string_view text);

}  // namespace wlsym::formats
