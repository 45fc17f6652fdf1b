#include "perceive/stereo/units.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "molecule/elements.hpp"
#include "perceive/stereo/bonds.hpp"
#include "perceive/stereo/cages.hpp"
#include "perceive/stereo/centers.hpp"
#include "perceive/stereo/faces.hpp"
#include "perceive/stereo/marks.hpp"
#include "wl/union_find.hpp"

namespace wlsym::perceive {
namespace {

/// What is known of products of signs. Each atom has a point for + and a point for −, and one more
/// pair stands for the absolute.
class Signs {
 public:
  explicit Signs(int atoms) : absolute_(atoms), sets_(2 * atoms + 2) {}

  [[nodiscard]] int absolute() const { return absolute_; }
  int root(int atom) { return sets_.find(2 * atom) / 2; }
  int to_root(int atom) { return sets_.find(2 * atom) % 2 == 0 ? 1 : -1; }

  /// False, and without effect, if the opposite is known.
  bool tie(int a, int b, int product) {
    if (root(a) == root(b)) return to_root(a) * to_root(b) == product;
    const int flip = product < 0 ? 1 : 0;
    sets_.unite(2 * a, 2 * b + flip);
    sets_.unite(2 * a + 1, 2 * b + 1 - flip);
    return true;
  }

 private:
  int absolute_;
  wl::UnionFind<int> sets_;
};

/// An element, and which way the input has it: +1, -1, or 0 if it does not say.
struct Signed {
  StereoElement element;
  int sign = 0;

  [[nodiscard]] int atom() const { return element.ends[0]; }
  /// Gives the element away, lying the given way.
  StereoElement oriented(int way) {
    element.stated = sign != 0;
    element.orient(way);
    return std::move(element);
  }
};

/// Marks that contradict each other count for nothing, and their atoms join `contradictory`.
std::vector<Signed> read_all(Marks& marks, std::vector<StereoElement> elements, const Model& model,
                             std::vector<int>& contradictory) {
  std::vector<Signed> read;
  read.reserve(elements.size());
  for (StereoElement& element : elements) {
    const Votes votes = marks.read(element);
    if (votes.plus && votes.minus)
      contradictory.insert(contradictory.end(), element.ends.begin(), element.ends.end());
    const bool forgotten = model.forgets(element.ends[0]) && model.forgets(element.ends[1]);
    read.push_back({std::move(element), forgotten ? 0 : votes.sign()});
  }
  return read;
}

/// Which way an amine or a carbanion points belongs to a conformer, and not to the molecule. The
/// trigonal carbons of a closed cage do not invert.
void forget_inverting(const Scene& scene, std::vector<Signed>& corners) {
  for (Signed& corner : corners) {
    const int atom = corner.atom();
    const bool caged = scene.topology.element(atom) == kCarbon && scene.ring_degree(atom) == 3;
    if (can_invert(scene.topology, corner.element) && !caged) corner.sign = 0;
  }
}

/// The ties of cages. Adds to `corners` the nitrogens that they keep from inverting.
std::vector<Tie> tie_cages(const Form& form, std::vector<StereoElement>& corners,
                           const Deadline& deadline) {
  const Topology& topology = form.topology();
  std::vector<bool> tetrahedral(topology.size());
  for (const StereoElement& corner : corners)
    tetrahedral[corner.ends[0]] = corner.shape == Shape::tetrahedron;
  std::vector<Tie> ties = find_ties(form.scene(), tetrahedral, deadline);
  for (const Tie& tie : ties) {
    for (const int atom : {tie.a, tie.b}) {
      if (!tie.bridged || topology.element(atom) != kNitrogen || tetrahedral[atom] ||
          form.face_of(atom) != nullptr)
        continue;
      tetrahedral[atom] = true;
      corners.push_back({Shape::tetrahedron, {atom, atom}, ligands_of(topology, atom)});
    }
  }
  if (!ties.empty()) std::ranges::sort(corners, {}, &StereoElement::ends);
  return ties;
}

/// Clears the signs in each cage whose marks no geometry fits.
void drop_impossible(Signs& cages, std::vector<Signed>& corners, Findings& findings) {
  Signs trial = cages;
  std::vector<bool> broken(cages.absolute());
  for (const Signed& corner : corners) {
    if (corner.sign != 0 && !trial.tie(corner.atom(), trial.absolute(), corner.sign))
      broken[cages.root(corner.atom())] = true;
  }
  std::vector<int> atoms;
  for (Signed& corner : corners) {
    if (corner.sign == 0 || !broken[cages.root(corner.atom())]) continue;
    atoms.push_back(corner.atom());
    corner.sign = 0;
  }
  findings.warn(kind::kStereoIgnored, "the rings cannot hold the stereo marks at {}, left open",
                atoms);
}

/// Ties each marked corner to the absolute, or to the first of its stereo group.
void tie_marks(const Molecule& molecule, const std::vector<Signed>& corners, Signs& signs) {
  std::map<int, int> group_of;
  for (int group = 0; group < std::ssize(molecule.stereo_groups); ++group) {
    for (const int atom : molecule.stereo_groups[group]) group_of[atom] = group;
  }
  std::map<int, const Signed*> anchors;
  for (const Signed& corner : corners) {
    if (corner.sign == 0) continue;
    const auto group = group_of.find(corner.atom());
    if (group == group_of.end()) {
      signs.tie(corner.atom(), signs.absolute(), corner.sign);
      continue;
    }
    const Signed* anchor = anchors.try_emplace(group->second, &corner).first->second;
    signs.tie(corner.atom(), anchor->atom(), corner.sign * anchor->sign);
  }
}

/// Joins corners into units, by forced ties, then marks, then the usual ties.
std::vector<StereoUnit> join_corners(const Form& form, bool spatial, std::vector<Signed> corners,
                                     const std::vector<Tie>& ties, Findings& findings) {
  const Topology& topology = form.topology();
  Signs signs(topology.size());
  if (!spatial && !ties.empty()) {
    for (const Tie& tie : ties) {
      if (tie.forced) signs.tie(tie.a, tie.b, tie.product);
    }
    drop_impossible(signs, corners, findings);
  }
  tie_marks(form.molecule(), corners, signs);
  for (const Tie& tie : ties) signs.tie(tie.a, tie.b, tie.product);

  // What is not known lies as it was drawn, if it was.
  std::vector<int> turn(topology.size() + 1, 1);
  for (const Signed& corner : corners) {
    if (corner.sign != 0)
      turn[signs.root(corner.atom())] = corner.sign * signs.to_root(corner.atom());
  }
  const int known = signs.root(signs.absolute());
  turn[known] = signs.to_root(signs.absolute());

  std::vector<StereoUnit> units;
  std::vector<int> unit_of(topology.size() + 1, -1);
  for (Signed& corner : corners) {
    const int root = signs.root(corner.atom());
    // What is known needs no company.
    if (unit_of[root] < 0 || root == known) {
      unit_of[root] = static_cast<int>(units.size());
      units.push_back({{}, root == known ? StereoUnit::known : StereoUnit::unmarked});
    }
    StereoUnit& unit = units[unit_of[root]];
    if (corner.sign != 0 && root != known) unit.status = StereoUnit::relative;
    unit.elements.push_back(corner.oriented(signs.to_root(corner.atom()) * turn[root]));
  }
  return units;
}

/// A sample holds both pyramids of a nitrogen that nothing else ties.
void free_nitrogens(const Topology& topology, std::vector<StereoUnit>& units) {
  for (StereoUnit& unit : units) {
    const StereoElement& first = unit.elements[0];
    if (unit.status == StereoUnit::unmarked && unit.elements.size() == 1 &&
        topology.element(first.ends[0]) == kNitrogen && topology.degree(first.ends[0]) == 3)
      unit.status = StereoUnit::fleeting;
  }
}

Coordinates coordinates_of(const Form& form) {
  Coordinates coordinates(form.molecule());
  for (int vertex = form.topology().size(); const Hub& hub : form.hubs())
    coordinates.place_among(vertex++, hub.members);
  return coordinates;
}

}  // namespace

std::vector<StereoUnit> perceive_stereo(const Form& form, const std::vector<int>& constitution,
                                        const Model& model, Findings& findings) {
  const Coordinates coordinates = coordinates_of(form);
  Centers centers = find_centers(form, coordinates, constitution, model, findings);
  std::vector<Tie> ties = tie_cages(form, centers.corners, model.deadline);
  std::vector<bool> is_center(form.topology().size());
  for (const StereoElement& corner : centers.corners)
    is_center[corner.ends[0]] = corner.shape == Shape::tetrahedron;
  for (const StereoUnit& unit : centers.polyhedra) is_center[unit.elements[0].ends[0]] = true;
  HeldBonds bonds = find_held_bonds(form, constitution, is_center, model);

  Marks marks(form.topology(), coordinates);
  std::vector<int> contradictory;
  std::vector<Signed> corners = read_all(marks, std::move(centers.corners), model, contradictory);
  if (model.rigid_shapes) forget_inverting(form.scene(), corners);
  std::vector<Signed> held = read_all(marks, std::move(bonds.elements), model, contradictory);
  std::vector<StereoElement> bound;
  for (Signed& bond : read_all(marks, std::move(bonds.in_faces), model, contradictory))
    bound.push_back(bond.oriented(bond.sign));
  std::ranges::copy(tie_faces(form, bound), std::back_inserter(ties));
  std::vector<int> impossible = marks.unused();
  for (const StereoElement& element : bonds.small_ring) {
    if (marks.trans_in_ring(element))
      impossible.insert(impossible.end(), element.ends.begin(), element.ends.end());
  }
  std::vector<int> turning;
  for (const StereoElement& element : bonds.turning) {
    if (marks.states_sides(element))
      turning.insert(turning.end(), element.ends.begin(), element.ends.end());
  }
  findings.warn(kind::kStereoIgnored,
                "cis or trans at {} is ignored, because resonance lets the bond turn", turning);
  findings.warn(kind::kStereoIgnored, "contradictory stereo marks at {}, left open", contradictory);
  findings.warn(kind::kStereoIgnored, "impossible stereo marks at {}, ignored", impossible);

  std::vector<StereoUnit> units =
      join_corners(form, coordinates.spatial(), std::move(corners), ties, findings);
  if (!model.rigid_shapes) free_nitrogens(form.topology(), units);
  for (Signed& bond : held) {
    // Coordinates show one rotamer of an amide, but a sample holds them all.
    const auto status = bond.element.shape == Shape::amide ? StereoUnit::fleeting
                        : bond.sign != 0                   ? StereoUnit::known
                                                           : StereoUnit::unmarked;
    units.push_back({{bond.oriented(bond.sign)}, status});
  }
  std::ranges::move(centers.polyhedra, std::back_inserter(units));
  return units;
}

}  // namespace wlsym::perceive
