#pragma once

#include "molecule/infer/draft.hpp"

namespace wlsym::molecule {

/// For a draft with all its bonds: settles the hydrogens, orders and charges, and the Evidence.
void complete(Draft& draft);

}  // namespace wlsym::molecule
