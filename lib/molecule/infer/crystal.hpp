#pragma once

#include "molecule/infer/draft.hpp"

namespace wlsym::molecule {

/// The whole molecules that the draft's atoms belong to, with bonds: one copy of each, the draft's
/// own atoms first. Nothing if they form a net that never closes.
std::optional<Molecule> grow_molecules(const Draft& draft, bool free_ions);

}  // namespace wlsym::molecule
