#pragma once

#include <string>
#include <string_view>

#include "formats/read/record.hpp"

namespace wlsym::formats {

std::unique_ptr<Reader> read_sdf(Lines lines);

bool is_counts_line(std::string_view line);

/// The molecule of an SDF record, forgiving the slips that real files have.
Molecule parse_molblock(std::string_view record, Toolkit toolkit);

/// A geometry that states no bonds gets them from its distances.
Molecule with_missing_bonds(Molecule molecule);

/// Whether its atom block may hold lone pairs, which are no atoms of the molecule.
bool draws_lone_pairs(std::string_view record);

InputError reaction_error();

/// The part of an SDF record after its molecule.
std::string_view data_fields(std::string_view record);

/// Blank lines belong in the header, or are the text of an atom alias.
std::string without_blank_lines(std::string_view text);

}  // namespace wlsym::formats
