#include "molecule/space.hpp"

namespace wlsym::molecule {

namespace {

/// Wedges, and most atoms at one height.
bool is_drawing_with_strays(const Molecule& molecule) {
  const auto wedged = [](const Bond& bond) {
    return bond.mark == BondMark::wedge || bond.mark == BondMark::hash;
  };
  if (std::ranges::none_of(molecule.bonds, wedged)) return false;
  std::vector<double> heights;
  heights.reserve(molecule.positions.size());
  for (const Point& point : molecule.positions) heights.push_back(point[2]);
  const auto median = heights.begin() + std::ssize(heights) / 2;
  std::ranges::nth_element(heights, median);
  return 2 * std::ranges::count(heights, *median) > std::ssize(heights);
}

}  // namespace

bool is_flat(const Molecule& molecule) {
  constexpr double kThickness =
      0.1;  // drawing programs leave small offsets; no real center is so thin
  if (molecule.positions.empty()) return true;
  const auto [low, high] =
      std::ranges::minmax(molecule.positions, {}, [](const Point& p) { return p[2]; });
  return high[2] - low[2] < kThickness;
}

bool is_3d(const Molecule& molecule) {
  if (!is_flat(molecule)) return molecule.called_3d || !is_drawing_with_strays(molecule);
  const auto marked = [](const Bond& bond) {
    return bond.mark != BondMark::none &&
           bond.mark != BondMark::crossed;  // RDKit crosses in 3D too
  };
  return molecule.called_3d && !molecule.positions.empty() && molecule.handedness.empty() &&
         molecule.coordinations.empty() && molecule.twists.empty() &&
         std::ranges::none_of(molecule.bonds, marked);
}

}  // namespace wlsym::molecule
