#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/read/record.hpp"

namespace wlsym::formats {

using DataFields = std::vector<std::pair<std::string, std::string>>;

/// Broken at spaces and semicolons, since SDF lines may have 200 characters.
std::string wrapped(std::string text);

/// A table's cells as data fields.
DataFields cells_as_fields(const Record& record);

/// The data fields of an SDF record, but for the per-atom lists, which other atoms would falsify.
std::string whole_molecule_fields(std::string_view record);

/// RDKit's reader folds hydrogens away, and then drops each atom list for its length. This is the
/// list for the atoms of `written` that it keeps.
std::string list_without_hydrogens(std::string_view list, const Molecule& written);

/// Appends `record` with `fields` added, and its end mark. DataFields that wlsym wrote before are
/// dropped.
void append_sdf(std::string& out, std::string_view record, const DataFields& fields);

/// What stands for a record that failed: itself if it is a whole SDF record, or an empty one.
void append_failed_sdf(std::string& out, const Record& record, const std::string& cause);

}  // namespace wlsym::formats
