#pragma once

#include <string_view>

#include "formats/read/record.hpp"

namespace wlsym::formats {

/// Puts the next InChI in the record's text, and what stands beside it in its name. False at the
/// end.
bool cut_inchi(Lines& lines, Record& record);

/// An InChI says only among which atoms a mobile hydrogen sits. This prefers amide to iminol and
/// amine to imine, and doubts what choice remains. `molecule` has the InChI's order of atoms.
Molecule place_mobile_hydrogens(Molecule molecule, std::string_view inchi);

}  // namespace wlsym::formats
