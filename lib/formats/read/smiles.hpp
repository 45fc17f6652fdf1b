#pragma once

#include <string_view>

#include "formats/read/record.hpp"

namespace wlsym::formats {

/// Sets the record's text and name from "SMILES |extension| name". A tab ends the name.
void split_smiles_line(std::string_view line, Record& record);

/// What the file's name or the user says that it is.
enum class TableHint { none, smi, csv, tsv };

/// SMILES one to a line, or in some column of a table.
std::unique_ptr<Reader> read_smiles_table(Lines lines, TableHint hint, const InputOptions& options);

/// A SMILES, with CXSMILES extensions or none, and no name. Throws InputError and LimitError.
Molecule parse_smiles(std::string_view smiles, Toolkit toolkit);

/// Whether the syntax is right, whatever the chemistry.
bool is_smiles(std::string_view text, Toolkit toolkit);

}  // namespace wlsym::formats
