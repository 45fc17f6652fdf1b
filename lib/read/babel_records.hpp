#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/record.hpp"

/// What wlsym reads itself of the formats that Open Babel converts: where each record starts, its
/// name, and the slips that Open Babel would misread.
namespace wlsym::io {

/// Puts the next record, cleaned and under the given title, in `record.text`. False at the end.
using Cutter = bool (*)(Lines& lines, const std::string& title, Record& record);

/// Null for a format whose records only Open Babel can find.
Cutter cutter_for(std::string_view format);

/// "A/THR1/CA" for each atom of a PDB or mmCIF text, and nothing for other formats.
std::vector<std::string> atom_names(std::string_view format, std::string_view text);

}  // namespace wlsym::io
