#pragma once

#include "perceive/toolkit.hpp"

namespace wlsym::rdkit {

/// RDKit's aromaticity and SMARTS. Any thread may use it.
const perceive::Toolkit& toolkit();

}  // namespace wlsym::rdkit
