#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "read/record.hpp"

namespace wlsym::io {

std::unique_ptr<Reader> read_sdf(Lines lines);

bool is_counts_line(std::string_view line);

/// The molecule of an SDF record, forgiving the slips that real files have.
Molecule parse_molblock(std::string_view record, Evidence evidence = Evidence::stated);

using Fields = std::vector<std::pair<std::string, std::string>>;

/// The part of an SDF record after its molecule.
std::string_view data_fields(std::string_view record);

/// Appends `record` with `fields` added, and its end mark. Fields that wlsym wrote before are
/// dropped.
void append_sdf(std::string& out, std::string_view record, const Fields& fields);

}  // namespace wlsym::io
