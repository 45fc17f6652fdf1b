#include "molecule/space.hpp"

namespace wlsym::chem {

bool is_3d(const Molecule& molecule) {
  return std::ranges::any_of(molecule.positions,
                             [](const Point& point) { return std::abs(point[2]) > 1e-3; });
}

}  // namespace wlsym::chem
