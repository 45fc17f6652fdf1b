#pragma once

#include "formats/read/record.hpp"

namespace wlsym::formats {

inline bool is_pdb_atom(std::string_view line) {
  return line.starts_with("ATOM") || line.starts_with("HETATM");
}

/// Whether a line has the decimal points of three coordinates in the columns that PDB gives them.
inline bool has_pdb_coordinates(std::string_view line) {
  return line.size() >= 54 && line[34] == '.' && line[42] == '.' && line[50] == '.';
}

/// The partial charge on an atom's line, which PDBQT and PQR have.
struct PdbCharge {
  std::string_view text;  ///< within the line; empty if there is none
  bool is_pdbqt;
};
PdbCharge pdb_charge(std::string_view line);

/// One model, with any CONECT lines that follow it in the file as its context.
Molecule parse_pdb(const Record& record, Toolkit toolkit);

}  // namespace wlsym::formats
