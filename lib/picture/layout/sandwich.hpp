#pragma once

#include <vector>

#include "perceive/form.hpp"
#include "picture/layout/skeleton.hpp"

namespace wlsym::picture {

/// A connected part of what is left of a complex without its metal, drawn alone.
struct Ligand {
  Skeleton skeleton;
  Points points;
};

/// Moves the ligands to their places around a metal at the origin that has π ligands. Rings on
/// their faces are seen from the side.
void arrange_sandwich(const perceive::Form& form, int metal, std::vector<Ligand>& ligands);

}  // namespace wlsym::picture
