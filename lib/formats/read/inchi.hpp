#pragma once

#include <string_view>

#include "formats/read/record.hpp"

namespace wlsym::formats {

/// One InChI to a line, with what stands beside it as its name.
std::unique_ptr<Reader> read_inchis(Lines lines, const InputOptions& options);

/// An InChI says only among which atoms a mobile hydrogen sits. This prefers amide to iminol and
/// amine to imine, and doubts what choice remains. `molecule` has the InChI's order of atoms.
Molecule place_mobile_hydrogens(Molecule molecule, std::string_view inchi);

}  // namespace wlsym::formats
