// Where the reference and a pose are not the same as wholes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "jobs/rmsd/rmsd.hpp"
#include "jobs/rmsd/superpose.hpp"
#include "molecule/elements.hpp"
#include "molecule/space.hpp"
#include "wl/group/placements.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

/// Whether the pose has the other hand at a carbon whose neighbors all differ.
bool inverts_a_center(const Perception& reference, const std::vector<Point>& points,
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

struct Reference::Pairing {
  const Candidate* own;
  const Candidate* other;
  Alignment alignment;
  bool inverted;

  [[nodiscard]] bool has_whole() const { return own->whole || other->whole; }
  [[nodiscard]] bool within(const Pairing& larger) const {
    return alignment.atoms.size() < larger.alignment.atoms.size() &&
           std::ranges::includes(larger.own->atoms, own->atoms) &&
           std::ranges::includes(larger.other->atoms, other->atoms);
  }
};

std::vector<Reference::Pairing> Reference::pairings(const std::vector<Candidate>& owns,
                                                    const std::vector<Candidate>& others,
                                                    bool partial, const Deadline& deadline) const {
  std::vector<Pairing> found;
  for (const Candidate& own : owns) {
    if (!own.whole && !own.ligand_sized() && !others[0].whole) continue;
    std::optional<Reference> reference;
    for (const Candidate& other : others) {
      const bool whole = may_be_same(own, other);
      const bool overlap = partial && may_overlap(own, other);
      if (!whole && !overlap) continue;
      if (!reference) reference.emplace(own.molecule, options_, deadline, toolkit_);
      std::optional<Alignment> trial;
      if (whole) trial = reference->align_whole(other.molecule, deadline);
      const bool inverted =
          trial && inverts_a_center(reference->own().perception, reference->own().points,
                                    other.molecule, *trial);
      if (!trial && overlap) trial = reference->align_substructure(other.molecule, deadline);
      if (trial) found.push_back({&own, &other, std::move(*trial), inverted});
    }
  }
  // An input that matches as it is needs no cutting, and neither does a molecule of several
  // residues.
  const bool as_it_is = std::ranges::any_of(found, &Pairing::has_whole);
  std::vector<Pairing> kept;
  std::ranges::copy_if(found, std::back_inserter(kept), [&](const Pairing& pair) {
    return pair.has_whole() == as_it_is &&
           std::ranges::none_of(found, [&](const Pairing& each) { return pair.within(each); });
  });
  return kept;
}

void Reference::require_one_kind(const std::vector<Pairing>& pairs,
                                 const Deadline& deadline) const {
  const Candidate& first = *pairs[0].own;
  if (pairs.back().own == &first) return;  // they come in the order of `own`
  const Reference reference(first.molecule, options_, deadline, toolkit_);
  for (const Pairing& pair : pairs) {
    const Molecule& each = pair.own->molecule;
    if (pair.own == &first || reference.match_whole(each, deadline)) continue;
    if (options_.partial && reference.align_substructure(each, deadline)) continue;
    throw InputError(fmt::format("both {} and {} match; name one with `ligand`",
                                 describe(molecule_, first, "reference"),
                                 describe(molecule_, *pair.own, "reference")));
  }
}

std::optional<Alignment> Reference::align_parts(const Molecule& pose,
                                                const Deadline& deadline) const {
  const std::vector<Candidate> owns = candidates_in(molecule_);
  const std::vector<Candidate> others = candidates_in(pose);
  if (others.empty() || owns.size() + others.size() == 2) return std::nullopt;
  const std::vector<Pairing> pairs = pairings(owns, others, options_.partial, deadline);
  if (pairs.empty()) return std::nullopt;
  require_one_kind(pairs, deadline);

  // Fewer atoms always fit better, so a fit takes as many as it can. A tie goes to the residue.
  const auto cost = [&](const Pairing& pair) {
    return std::tuple(options_.fit ? -std::ssize(pair.alignment.atoms) : 0,
                      std::round(1e8 * pair.alignment.rmsd),
                      pair.own->heavy_atoms + pair.other->heavy_atoms);
  };
  const auto name = [&](const Pairing& pair) {
    const std::string first = describe(molecule_, *pair.own, "reference");
    const std::string second = describe(pose, *pair.other, "pose");
    return first + (first.empty() || second.empty() ? "" : ", and ") + second;
  };
  const Pairing& best = *std::ranges::min_element(pairs, {}, cost);
  Alignment result = best.alignment;
  for (int& atom : result.atoms) atom = best.own->atoms[atom];
  for (int& atom : result.mapping) atom = best.other->atoms[atom];
  result.part = name(best);
  if (best.inverted && !options_.mirror && !std::ranges::all_of(pairs, &Pairing::inverted))
    report(result, kind::kOtherCopy,
           "the nearest copy is another stereoisomer; a copy with the reference's stereo lies "
           "farther off");

  constexpr double kAnotherSite = 4;  // Å
  if (options_.partial || options_.fit || options_.bonds != Bonds::none ||
      result.rmsd < kAnotherSite)
    return result;
  const std::vector<Pairing> near = pairings(owns, others, true, deadline);
  const Pairing& nearest = *std::ranges::min_element(near, {}, cost);
  if (2 * nearest.alignment.rmsd < result.rmsd)
    report(result, kind::kOtherCopy,
           name(nearest) + " lies nearer, but matches only in part; `partial` would take it");
  return result;
}

std::optional<Alignment> Reference::align_substructure(const Molecule& pose,
                                                       const Deadline& deadline) const {
  const Prepared posed(pose, model_for(pose, Goal::graph, deadline));
  const auto size = [](const Prepared& each) {
    return std::pair(each.points.size(), each.perception.graph().arc_count());
  };
  const bool pose_is_smaller = size(posed) < size(own());
  const Prepared& small = pose_is_smaller ? posed : own();
  const Prepared& large = pose_is_smaller ? own() : posed;
  std::optional<Alignment> best;
  bool exact = true;
  std::size_t count = 0;
  std::vector<Point> points(small.points.size());
  wl::for_each_placement(
      small.perception.graph(), large.perception.graph(), deadline,
      [&](const std::vector<int>& image) {
        if (++count > limits::kPlacements)
          throw LimitError(fmt::format("the smaller molecule fits the larger in more than {} ways",
                                       limits::kPlacements));
        std::ranges::transform(image, points.begin(),
                               [&](int vertex) { return large.points[vertex]; });
        Alignment trial = superpose(small.tree(deadline), small.points, points, options_, deadline);
        exact &= trial.exact;
        if (best && best->rmsd <= trial.rmsd) return;
        for (int& vertex : trial.mapping) vertex = large.perception.map().atom[image[vertex]];
        best = std::move(trial);
      });
  if (!best) return std::nullopt;
  best->atoms = small.perception.map().atom;
  report(*best, posed.perception.warnings());
  report(*best, own().perception.warnings(), "in the reference, ");
  best->exact = exact && !in_doubt(best->findings);
  return pose_is_smaller ? reversed(*best) : *best;
}

}  // namespace wlsym::jobs
