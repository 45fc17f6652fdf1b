#include "molecule/space.hpp"

#include "molecule/elements.hpp"
#include "molecule/topology.hpp"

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

/// Whether some atom that is a tetrahedron or a pyramid has three neighbors with positions.
bool has_solid_atom(const Molecule& molecule) {
  const Topology topology(molecule);
  const auto placed = [&](Link link) { return link.atom < std::ssize(molecule.positions); };
  for (int atom = 0; atom < std::ssize(molecule.positions); ++atom) {
    const Atom& self = molecule.atoms[atom];
    const int electrons = outer_electrons(self.element);
    if (electrons < 3 || electrons > 6 || std::ranges::count_if(topology.links(atom), placed) < 3)
      continue;
    const int ligands = topology.degree(atom) + self.hydrogens;
    // Only a lone pair below the first row keeps three ligands from a plane. With two lone pairs,
    // three lie in a T and four in a square.
    const int lone_pairs = std::max(0, electrons - self.charge - topology.valence(atom)) / 2;
    if (ligands > 4 ||
        (lone_pairs < 2 && (ligands == 4 || (self.element > kFluorine && lone_pairs == 1))))
      return true;
  }
  return false;
}

/// A drawing gives all bonds one length, in any unit. So for some kind of bond, the mean is not
/// what the covalent radii allow.
bool has_unreal_lengths(const Molecule& molecule) {
  struct Kind {
    double least;
    double most;
    double sum = 0;
    int count = 0;
  };
  Kind carbon_hydrogen{0.85, 1.25};  // 1.0, or somewhat more in a transition state
  Kind multiple{0.72, 0.97};         // of carbon: from 0.79 in acetylene to 0.95 in a selenourea
  Kind other{0.70, 1.30};            // from 0.77 in N2 to 1.24 in F2
  const bool stated = molecule.evidence == Evidence::stated;
  for (const Bond& bond : molecule.bonds) {
    if (std::max(bond.from, bond.to) >= std::ssize(molecule.positions)) continue;
    const auto [light, heavy] =
        std::minmax(molecule.atoms[bond.from].element, molecule.atoms[bond.to].element);
    const bool on_carbon = light == kCarbon || heavy == kCarbon;
    const bool single = !stated || bond.order == BondOrder::one;
    const bool on_metal = is_metal(light) || is_metal(heavy);
    // Multiple bonds to a metal have any length. Without orders, only C-H and C-C tell much.
    if (light == 0 || (!stated && heavy != kCarbon) || (on_metal && !(stated && single))) continue;
    Kind& kind = !on_carbon                           ? other
                 : light == kHydrogen                 ? carbon_hydrogen
                 : stated && pi_bonds(bond.order) > 0 ? multiple
                                                      : other;
    kind.sum += distance(molecule.positions[bond.from], molecule.positions[bond.to]) /
                (covalent_radius(light) + covalent_radius(heavy));
    ++kind.count;
  }
  return std::ranges::any_of(std::array{carbon_hydrogen, multiple, other}, [](const Kind& kind) {
    return kind.sum < kind.least * kind.count || kind.sum > kind.most * kind.count;
  });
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
  if (!molecule.called_3d || molecule.positions.empty() || !molecule.handedness.empty() ||
      !molecule.coordinations.empty() || !molecule.twists.empty() ||
      std::ranges::any_of(molecule.bonds, marked))
    return false;
  // A calculation may well be about planar methane.
  return !has_unreal_lengths(molecule) &&
         (molecule.evidence == Evidence::connectivity || !has_solid_atom(molecule));
}

}  // namespace wlsym::molecule
