// A cage in perspective, with its substituents exo and endo as they are in space.
#include <algorithm>

#include "picture/layout/branches.hpp"
#include "picture/layout/layout.hpp"
#include "picture/layout/ring_systems.hpp"
#include "picture/layout/symmetric.hpp"

namespace wlsym::picture {
namespace {

int place_in(const Skeleton& skeleton, int atom) {
  return static_cast<int>(std::ranges::lower_bound(skeleton.atoms, atom) - skeleton.atoms.begin());
}

/// The shortest bridge, with its heads. None if three are as short.
std::vector<int> shortest_bridge(const Skeleton& cage) {
  std::vector<std::vector<int>> bridges = find_bridges(cage);
  std::ranges::stable_sort(bridges, {}, &std::vector<int>::size);
  if (bridges.empty() || (bridges.size() > 2 && bridges[2].size() == bridges[0].size())) return {};
  return bridges[0];
}

}  // namespace

std::optional<Layout> in_perspective(const perceive::Structure& structure, const Skeleton& skeleton,
                                     const Skeleton& cage, const Points& flat,
                                     std::span<const perceive::StereoElement> elements,
                                     const Deadline& deadline) {
  constexpr int kLargestWithTwigs = 16;  // past that, no view leaves room for them all
  const molecule::Topology topology(structure.molecule);
  const auto places_in = [&](const Space& model) -> Place {
    return [&](int atom) {
      return std::ranges::binary_search(cage.atoms, atom)
                 ? std::optional(model[place_in(cage, atom)])
                 : std::nullopt;
    };
  };
  // Whether a model has any stated center the right way round, for +1, or the wrong way.
  const auto has_hand = [&](const Space& model, int hand) {
    const Place place = places_in(model);
    return std::ranges::any_of(structure.stereo, [&](const perceive::StereoElement& element) {
      return element.shape == perceive::Shape::tetrahedron && place(element.ends[0]) &&
             hand_at(element, place) == hand;
    });
  };
  std::optional<Space> built = build_cage(
      cage.size(), cage.edges,
      [&](const Space& model) { return !has_hand(model, 1) || !has_hand(model, -1); }, deadline);
  if (!built) return std::nullopt;
  Space& space = *built;
  if (has_hand(space, -1)) {
    for (molecule::Vector& point : space) point.x = -point.x;
  }
  const Place place = places_in(space);

  std::vector<Twig> twigs;
  std::vector<int> ligands;
  const bool with_twigs =
      cage.size() <= kLargestWithTwigs && !is_polyhedron(cage.size(), cage.edges);
  for (int i = 0; i < cage.size() && with_twigs; ++i) {
    for (const auto& [ligand, way] : exits_of(topology, cage.atoms[i], place, elements)) {
      // A branch needs more room than a single atom.
      const bool goes_on = topology.degree(ligand) - topology.hydrogens(ligand) > 1;
      twigs.push_back(
          {i, way * (goes_on ? 1.7 : 1), !std::ranges::binary_search(skeleton.atoms, ligand)});
      ligands.push_back(place_in(skeleton, ligand));
    }
  }
  std::vector<int> apex = shortest_bridge(cage);
  Stance stance;
  if (!apex.empty()) {
    const molecule::Vector first = space[apex.front()];
    const molecule::Vector last = space[apex.back()];
    apex = {apex.begin() + 1, apex.end() - 1};
    stance = {(space[apex.front()] + space[apex.back()] - first - last).unit(),
              (last - first).unit()};
  }
  const CageView view = view_cage(space, cage.edges, twigs, stance, deadline);

  Layout layout{{}, Depths(skeleton.size())};
  std::vector<int> atoms;
  Points drawn;
  for (int i = 0; i < cage.size(); ++i) {
    const int atom = atoms.emplace_back(place_in(skeleton, cage.atoms[i]));
    drawn.push_back({view.points[i].x, view.points[i].y});
    layout.depths[atom] = {-view.points[i].z, Depth::Part::cage};
  }
  average(drawn, operations_of(drawn, cage.colors, 0.1, deadline));
  std::map<int, Vec> ways;
  for (std::size_t i = 0; i < view.twigs.size(); ++i) {
    if (twigs[i].is_hydrogen) continue;
    const int anchor = atoms[twigs[i].atom];
    ways[ligands[i]] = {view.twigs[i].x, view.twigs[i].y};
    for (const int atom : branch_beyond(skeleton, anchor, ligands[i]).atoms)
      layout.depths[atom].behind = layout.depths[anchor].behind - view.twigs[i].z;
  }
  layout.points = regrown(skeleton, flat, atoms, drawn, ways, deadline);
  if (skeleton.size() <= kMostUntangled) untangle(skeleton, layout.points, deadline);
  layout.points =
      relieved(skeleton, layout.points, ways.empty() ? std::span<const int>() : atoms, deadline)
          .value_or(layout.points);
  for (const int atom : apex) layout.on_top.push_back(atoms[atom]);
  return layout;
}

}  // namespace wlsym::picture
