#pragma once

#include <deque>

#include "formats/read/record.hpp"

/// Formats that list atoms in space. Each parses into a molecule::Draft, and infers nothing itself.
namespace wlsym::formats {

/// XYZ and extended XYZ.
std::unique_ptr<Reader> read_xyz(Lines lines);
std::unique_ptr<Reader> read_mol2(Lines lines);
/// PDB, PDBQT and PQR.
std::unique_ptr<Reader> read_pdb(Lines lines, const InputOptions& options);
std::unique_ptr<Reader> read_gro(Lines lines);
std::unique_ptr<Reader> read_gaussian(Lines lines);

/// Whether a file's first lines are surely in that format.
bool is_xyz(const std::deque<Line>& sample);
bool is_gro(const std::deque<Line>& sample);
bool is_gaussian(const std::deque<Line>& sample);

}  // namespace wlsym::formats
