#include "molecule/space.hpp"

namespace wlsym::chem {

bool is_flat(const Molecule& molecule) {
  constexpr double kThickness =
      0.1;  // drawing programs leave small offsets; no real center is so thin
  if (molecule.positions.empty()) return true;
  const auto [low, high] =
      std::ranges::minmax(molecule.positions, {}, [](const Point& p) { return p[2]; });
  return high[2] - low[2] < kThickness;
}

bool is_3d(const Molecule& molecule) {
  if (!is_flat(molecule)) return true;
  const auto marked = [](const Bond& bond) { return bond.mark != BondMark::none; };
  return molecule.called_3d && !molecule.positions.empty() && molecule.handedness.empty() &&
         std::ranges::none_of(molecule.bonds, marked);
}

}  // namespace wlsym::chem
