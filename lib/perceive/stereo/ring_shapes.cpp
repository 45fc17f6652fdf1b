// A ring's shape is in its torsions. Each that is not flat has a hand, as an axis has.
#include "perceive/stereo/finders.hpp"

#include <map>
#include <numbers>

#include "perceive/rules/rules.hpp"
#include "wlsym/error.hpp"

namespace wlsym::perceive {
namespace {

/// In degrees. Equivalent torsions of a crystal or a loose optimization differ by up to about 5.
constexpr double kSameTorsion = 10;

using Path = std::array<int, 4>;

/// From 0 to 180 degrees.
double torsion_size(const Coordinates& coordinates, const Path& path) {
  const Vector axis = coordinates.direction(path[1], path[2]);
  const Vector near = coordinates.direction(path[1], path[0]).cross(axis);
  const Vector far = coordinates.direction(path[2], path[3]).cross(axis);
  return std::atan2(near.cross(far).length(), near.dot(far)) * 180 / std::numbers::pi;
}

/// The paths of three ring bonds, each with its torsion, by the constitution of their atoms.
std::map<Path, std::vector<std::pair<double, Path>>> ring_torsions(
    const Scene& scene, const Coordinates& coordinates, const std::vector<int>& constitution) {
  std::map<Path, std::vector<std::pair<double, Path>>> found;
  for (int index = 0; const Bond& bond : scene.topology.molecule().bonds) {
    if (!scene.in_ring[index++]) continue;
    for (const Link before : scene.topology.links(bond.from)) {
      for (const Link after : scene.topology.links(bond.to)) {
        if (!scene.in_ring[before.bond] || !scene.in_ring[after.bond] || before.atom == bond.to ||
            after.atom == bond.from || before.atom == after.atom)
          continue;
        const Path path{before.atom, bond.from, bond.to, after.atom};
        if (!coordinates.spatial() ||
            !std::ranges::all_of(path, [&](int atom) { return coordinates.placed(atom); }))
          throw InputError(
              "`rings=slow` takes the shape of the rings from 3D coordinates, and there are none");
        Path kind = path;
        for (int& atom : kind) atom = constitution[atom];
        found[std::min(kind, Path{kind[3], kind[2], kind[1], kind[0]})].emplace_back(
            torsion_size(coordinates, path), path);
      }
    }
  }
  return found;
}

}  // namespace

std::vector<StereoUnit> slow_rings(const Scene& scene, const Coordinates& coordinates,
                                   const std::vector<int>& constitution) {
  std::vector<StereoUnit> units;
  for (auto& [kind, torsions] : ring_torsions(scene, coordinates, constitution)) {
    std::ranges::sort(torsions);
    // A run of torsions, each near the one before, counts as one angle.
    for (std::size_t first = 0, end = 0, angle = 1; first < torsions.size(); first = end, ++angle) {
      while (++end < torsions.size() &&
             torsions[end].first - torsions[end - 1].first < kSameTorsion) {
      }
      const bool flat = torsions[first].first < kSameTorsion / 2 ||
                        torsions[end - 1].first > 180 - kSameTorsion / 2;
      if (flat && end - first == torsions.size()) continue;
      for (const auto& [size, path] : std::span(torsions).subspan(first, end - first)) {
        StereoElement element{
            .shape = flat ? Shape::amide : Shape::axis,
            .ends = {path[1], path[2]},
            .ligands = {path[0], kLonePair, path[3], kLonePair, kLonePair, kLonePair},
            .stated = true,
            .fleeting = true,
            .torsion = static_cast<int>(angle)};
        if (!flat) element.orient(coordinates.sign(element));
        units.push_back({{std::move(element)}, StereoUnit::known});
      }
    }
  }
  return units;
}

std::optional<StereoElement> twist_if_trans(const Scene& scene, const StereoElement& element,
                                            int sign) {
  if (element.shape != Shape::double_bond || sign == 0 || !scene.in_ring[element.chain[0]])
    return std::nullopt;
  bool matches = false;
  for_each_match(scene, Effect::twisted_if_trans, [&](const Motif::Match& match) {
    if (match.marked[0] != element.ends[0] || match.marked[1] != element.ends[1]) return;
    // The third and fourth atoms of the match are the ring's.
    const bool both_first =
        (element.ligands[0] == match.atoms[3]) == (element.ligands[2] == match.atoms[2]);
    matches = both_first == (sign < 0);
  });
  if (!matches) return std::nullopt;
  StereoElement twist = element;
  twist.shape = Shape::axis;
  twist.fleeting = true;
  return twist;
}

}  // namespace wlsym::perceive
