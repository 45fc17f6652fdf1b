#include "jobs/nmr/reach.hpp"
#include "jobs/nmr/substance.hpp"

namespace wlsym::jobs {
namespace {

/// In measured spectra, the carbons of a CMe2 beside a center are resolved nine times in ten, and
/// from this many bonds on only one time in four.
constexpr int kRemote = 5;

/// Whether an element takes the mirror plane from a center, given the bonds from there to the atoms
/// nearby. It does not if it is flat, or can be mirrored by a swap of two ligands that lead away.
bool takes_the_mirror(const StereoElement& element, const std::vector<int>& constitution,
                      std::span<const Reach::Partner> near) {
  if (element.shape != Shape::tetrahedron) return element.chiral() || !is_binary(element.shape);
  const auto bonds_to = [&](int atom) {
    const auto found = std::ranges::find(near, atom, &Reach::Partner::atom);
    return found == near.end() ? kRemote : found->bonds;
  };
  std::vector<int> away;
  for (const int ligand : element.ligands) {
    if (ligand != kLonePair && bonds_to(ligand) > bonds_to(element.ends[0]))
      away.push_back(constitution[ligand]);
  }
  std::ranges::sort(away);
  return std::ranges::adjacent_find(away) == away.end();
}

/// The two like ligands of a center, if they differ in their classes.
std::optional<std::array<int, 2>> parted_pair(const StereoElement& element,
                                              const std::vector<int>& constitution,
                                              const std::vector<int>& classes) {
  const auto is_atom = [&](int ligand) { return ligand >= 0 && ligand < std::ssize(classes); };
  for (const int a : element.ligands) {
    for (const int b : element.ligands) {
      if (a < b && is_atom(a) && is_atom(b) && constitution[a] == constitution[b] &&
          classes[a] != classes[b])
        return std::array{a, b};
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<int> merge_remote_pairs(const Perception& perception, const std::vector<int>& classes,
                                    std::vector<GeminalPair>& remote) {
  const StereoGraph& stereo = *perception.stereo();
  const Topology& topology = perception.topology();
  std::vector<std::vector<const StereoElement*>> elements_at(topology.size());
  for (const StereoUnit& unit : stereo.units()) {
    for (const StereoElement& element : unit.elements) {
      for (const int end : element.ends) elements_at[end].push_back(&element);
    }
  }
  Reach reach(topology, kRemote - 1);
  std::vector<std::size_t> dropped;
  for (std::size_t unit = 0; unit < stereo.units().size(); ++unit) {
    const std::vector<StereoElement>& elements = stereo.units()[unit].elements;
    const StereoElement& center = elements[0];
    if (elements.size() > 1 || center.shape != Shape::tetrahedron || stereo.is_open(unit)) continue;
    const auto pair = parted_pair(center, stereo.constitution(), classes);
    if (!pair) continue;
    const std::span<const Reach::Partner> near = reach.partners(center.ends[0]);
    const auto is_cause = [&](const StereoElement* other) {
      return other != &center && takes_the_mirror(*other, stereo.constitution(), near);
    };
    if (std::ranges::any_of(near, [&](Reach::Partner each) {
          return std::ranges::any_of(elements_at[each.atom], is_cause);
        }))
      continue;
    dropped.push_back(unit);
    remote.push_back({center.ends[0], *pair, Topicity::diastereotopic});
  }
  if (dropped.empty()) return classes;
  return isomers_without(stereo, perception.choice(), dropped).classes(topology.size());
}

}  // namespace wlsym::jobs
