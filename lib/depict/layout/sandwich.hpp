#pragma once

#include <vector>

#include "depict/layout/skeleton.hpp"
#include "symmetry/form.hpp"

namespace wlsym::picture {

/// A connected part of what is left of a complex without its metal, drawn alone.
struct Ligand {
  Skeleton skeleton;
  Points points;
};

/// Moves the ligands to their places around a metal at the origin that has π ligands. Rings on
/// their faces are seen from the side.
void arrange_sandwich(const chem::Form& form, int metal, std::vector<Ligand>& ligands);

}  // namespace wlsym::picture
