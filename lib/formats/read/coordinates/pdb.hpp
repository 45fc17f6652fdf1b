#pragma once

#include "formats/read/record.hpp"

namespace wlsym::formats {

inline bool is_pdb_atom(std::string_view line) {
  return line.starts_with("ATOM") || line.starts_with("HETATM");
}

/// One model, with any CONECT lines that follow it in the file as its context.
Molecule parse_pdb(const Record& record, Toolkit toolkit);

}  // namespace wlsym::formats
