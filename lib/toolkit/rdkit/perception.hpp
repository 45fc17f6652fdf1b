#pragma once

#include "symmetry/toolkit.hpp"

namespace wlsym::rdkit {

/// RDKit's aromaticity and SMARTS. Any thread may use it.
const chem::Toolkit& toolkit();

}  // namespace wlsym::rdkit
