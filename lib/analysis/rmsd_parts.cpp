// Where the reference and a pose are not the same as wholes.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <set>
#include "analysis/names.hpp"
#include "analysis/rmsd.hpp"
#include "analysis/superpose.hpp"
#include "molecule/elements.hpp"
#include "molecule/parts.hpp"
#include "molecule/residues.hpp"
#include "molecule/space.hpp"
#include "wl/labels.hpp"
#include "wl/placements.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::chem {
namespace {

/// The components of an input, by their count of heavy atoms and a hash of those.
using Kinds = std::map<std::pair<int, std::uint64_t>, std::vector<Part>>;

Kinds kinds_of(const Molecule& molecule) {
  Kinds kinds;
  for (Part& part : split(molecule, Topology(molecule).components())) {
    std::pair<int, std::uint64_t> key;
    for (const Atom& atom : part.molecule.atoms) {
      if (atom.element != 1) key = {key.first + 1, key.second + wl::mix(0, atom.element)};
    }
    part.molecule.doubts = molecule.doubts;
    part.molecule.warnings = molecule.warnings;
    kinds[key].push_back(std::move(part));
  }
  return kinds;
}

/// Empty if it is all of the input.
std::string describe(const Molecule& whole, const Part& part, std::string_view role) {
  if (part.atoms.size() == whole.atoms.size()) return "";
  const std::string residue = residue_of(whole, part.atoms);
  return fmt::format("{} of the {}",
                     residue.empty() ? "atoms " + atom_ranges(part.atoms, 1) : residue, role);
}

/// Whether the pose has the other hand at a carbon whose neighbors all differ.
bool inverts_a_center(const Symmetry& reference, const std::vector<Point>& points,
                      const Molecule& pose, const Alignment& alignment) {
  constexpr double kPyramid = 0.4;  // a tetrahedron has 0.77, and a plane 0
  const std::vector<int> ranks = wl::orbit_ranks(reference.common().group);
  for (int v = 0; v < reference.graph().size(); ++v) {
    const auto arcs = reference.graph().arcs(v);
    std::set<int> kinds;
    for (const wl::Arc& arc : arcs) kinds.insert(ranks[arc.to]);
    if (arcs.size() < 3 || kinds.size() < arcs.size() ||
        pose.atoms[alignment.mapping[v]].element != kCarbon)
      continue;
    const auto volume = [&](const auto& position) {
      const auto arm = [&](int i) {
        return Vector::between(position(v), position(arcs[i].to)).unit();
      };
      return arm(0).cross(arm(1)).dot(arm(2));
    };
    const double own = volume([&](int u) { return points[u]; });
    const double other = volume([&](int u) { return pose.positions[alignment.mapping[u]]; });
    if (own * other < 0 && std::min(std::abs(own), std::abs(other)) > kPyramid) return true;
  }
  return false;
}

/// With the roles of reference and pose exchanged, and the pairs by the new reference's atoms.
Alignment reversed(const Alignment& alignment) {
  Alignment result = alignment;
  std::vector<int> order = wl::identity(alignment.mapping.size());
  std::ranges::sort(order, {}, [&](int pair) { return alignment.mapping[pair]; });
  for (std::size_t i = 0; i < order.size(); ++i) {
    result.atoms[i] = alignment.mapping[order[i]];
    result.mapping[i] = alignment.atoms[order[i]];
  }
  result.translation = {};
  for (int i = 0; i < 9; ++i) {
    result.rotation[i] = alignment.rotation[i % 3 * 3 + i / 3];
    result.translation[i / 3] -= result.rotation[i] * alignment.translation[i % 3];
  }
  return result;
}

}  // namespace

std::optional<Alignment> Reference::align_parts(const Molecule& pose,
                                                const Deadline& deadline) const {
  constexpr int kLeastLigand = 6;
  constexpr int kMostLigand = 300;
  const Kinds own_kinds = kinds_of(molecule_);
  const Kinds pose_kinds = kinds_of(pose);
  const auto alone = [](const Kinds& kinds) {
    return kinds.size() == 1 && kinds.begin()->second.size() == 1;
  };
  if (alone(own_kinds) && alone(pose_kinds)) return std::nullopt;
  std::optional<Alignment> best;
  const Part* found = nullptr;
  bool best_is_inverted = false;
  bool some_is_not = false;
  for (const auto& [key, parts] : own_kinds) {
    // Between two mixtures, water, ions and chains are not what is asked for.
    const bool likely = key.first >= kLeastLigand && key.first <= kMostLigand;
    if (!pose_kinds.contains(key) || !(likely || alone(own_kinds) || alone(pose_kinds))) continue;
    for (const Part& own : parts) {
      const Reference reference(own.molecule, options_, deadline, toolkit_);
      for (const Part& other : pose_kinds.at(key)) {
        std::optional<Alignment> trial = reference.align_whole(other.molecule, deadline);
        if (!trial) continue;
        if (found != nullptr && found != &own &&
            !reference.match_whole(found->molecule, deadline)) {
          throw InputError(fmt::format("both inputs hold {} and {}; name one with `ligand`",
                                       describe(molecule_, *found, "reference"),
                                       describe(molecule_, own, "reference")));
        }
        const bool inverted = inverts_a_center(reference.own().symmetry, reference.own().points,
                                               other.molecule, *trial);
        some_is_not |= !inverted;
        if (best && best->rmsd <= trial->rmsd) continue;
        best_is_inverted = inverted;
        for (int& atom : trial->atoms) atom = own.atoms[atom];
        for (int& atom : trial->mapping) atom = other.atoms[atom];
        const auto [first, second] =
            std::array{describe(molecule_, own, "reference"), describe(pose, other, "pose")};
        trial->part =
            fmt::format("{}{}{}", first, first.empty() || second.empty() ? "" : ", and ", second);
        best = std::move(trial);
        found = &own;
      }
    }
  }
  if (best && best_is_inverted && some_is_not && !options_.mirror)
    best->warnings.emplace_back(
        "the nearest copy is another stereoisomer; a copy with the reference's stereo lies "
        "farther off");
  return best;
}

std::optional<Alignment> Reference::align_substructure(const Molecule& pose,
                                                       const Deadline& deadline) const {
  const Prepared posed(pose, model_for(pose, Goal::graph, deadline));
  const auto size = [](const Prepared& each) {
    return std::pair(each.points.size(), each.symmetry.graph().arc_count());
  };
  const bool pose_is_smaller = size(posed) < size(own());
  const Prepared& small = pose_is_smaller ? posed : own();
  const Prepared& large = pose_is_smaller ? own() : posed;
  std::optional<Alignment> best;
  bool exact = !small.symmetry.doubtful() && !large.symmetry.doubtful();
  std::size_t count = 0;
  std::vector<Point> points(small.points.size());
  wl::for_each_placement(
      small.symmetry.graph(), large.symmetry.graph(), deadline, [&](const std::vector<int>& image) {
        if (++count > limits::kPlacements)
          throw LimitError(fmt::format("the smaller molecule fits the larger in more than {} ways",
                                       limits::kPlacements));
        std::ranges::transform(image, points.begin(),
                               [&](int vertex) { return large.points[vertex]; });
        Alignment trial = superpose(small.tree(deadline), small.points, points, options_, deadline);
        exact &= trial.exact;
        if (best && best->rmsd <= trial.rmsd) return;
        for (int& vertex : trial.mapping) vertex = large.symmetry.map().atom[image[vertex]];
        best = std::move(trial);
      });
  if (!best) return std::nullopt;
  best->atoms = small.symmetry.map().atom;
  best->exact = exact;
  best->warnings = posed.symmetry.warnings();
  add_warnings(best->warnings, own().symmetry.warnings(), "in the reference, ");
  return pose_is_smaller ? reversed(*best) : *best;
}

}  // namespace wlsym::chem
