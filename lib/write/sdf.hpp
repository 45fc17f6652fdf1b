#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "write/sink.hpp"

namespace wlsym::io {

using Fields = std::vector<std::pair<std::string, std::string>>;

/// Broken at spaces and semicolons, since SDF lines may have 200 characters.
std::string wrapped(std::string text);

/// A value for each of the first `count` atoms, as RDKit reads them. Less than 0 is none.
std::string atom_property(std::size_t count, const std::vector<int>& values);

/// A table's cells as data fields.
Fields fields_of(const Record& record);

/// The data fields of an SDF record, but for the per-atom lists, which other atoms would falsify.
std::string whole_molecule_fields(std::string_view record);

/// A new MOL block, with the stereo that `options` see. What it cannot keep is warned of.
std::string molblock_of(const Molecule& molecule, const Options& options, const Sink& sink);

/// Appends `record` with `fields` added, and its end mark. Fields that wlsym wrote before are
/// dropped.
void append_sdf(std::string& out, std::string_view record, const Fields& fields);

void write_sdf(const Failed& item, const Sink& sink);

}  // namespace wlsym::io
