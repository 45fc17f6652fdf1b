// Each tetrahedral center has a parity, +1 or -1. Rings and marks each say that the product of two
// parities is such and such, where a mark's partner is an absolute that is always +1. Those
// constraints go into a union-find, strongest first, and one that contradicts the earlier ones is
// dropped. Each set is then one unit: known if it holds the absolute, and else free to invert
// whole.
#include "perceive/stereo/finders.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <map>
#include <utility>

#include "molecule/elements.hpp"
#include "perceive/stereo/marks.hpp"
#include "perceive/stereo/polyhedra.hpp"
#include "wl/union_find.hpp"

namespace wlsym::perceive {
namespace {

/// What is known of products of parities. Each atom has a point for + and a point for −, and one
/// more pair stands for the absolute.
class Parities {
 public:
  explicit Parities(int atoms) : absolute_(atoms), sets_(2 * atoms + 2) {}

  [[nodiscard]] int absolute() const { return absolute_; }
  int root(int atom) { return sets_.find(2 * atom) / 2; }
  /// The product of its parity and its root's.
  int to_root(int atom) { return sets_.find(2 * atom) % 2 == 0 ? 1 : -1; }

  /// False, and without effect, if the opposite is known.
  bool relate(int a, int b, int product) {
    assert(product == 1 || product == -1);
    if (root(a) == root(b)) return to_root(a) * to_root(b) == product;
    const int flip = product < 0 ? 1 : 0;
    sets_.unite(2 * a, 2 * b + flip);
    sets_.unite(2 * a + 1, 2 * b + 1 - flip);
    assert(to_root(a) * to_root(b) == product);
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
    element.stated = sign != 0 && !element.fleeting;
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
    if (votes.plus && votes.minus) element.add_ends(contradictory);
    const bool forgotten = model.forgets(element.ends[0]) && model.forgets(element.ends[1]);
    read.push_back({std::move(element), forgotten ? 0 : votes.sign()});
  }
  return read;
}

/// Which way an amine or a carbanion points belongs to a conformer, and not to the molecule. The
/// trigonal carbons of a closed cage do not invert.
void forget_inverting(const Scene& scene, std::vector<Signed>& centers) {
  for (Signed& center : centers) {
    const int atom = center.atom();
    const bool caged = scene.topology.element(atom) == kCarbon && scene.ring_degree(atom) == 3;
    if (can_invert(scene.topology, center.element) && !caged) center.sign = 0;
  }
}

/// The arms of a tripod run around its donor as they do around the metal, so an unmarked one has no
/// hand of its own.
void drop_tripods(const Form& form, const std::vector<StereoUnit>& polyhedra,
                  std::vector<Signed>& centers) {
  for (const StereoUnit& unit : polyhedra) {
    const StereoElement& metal = unit.elements[0];
    std::erase_if(centers, [&](const Signed& center) {
      return center.sign == 0 && center.element.shape == Shape::tetrahedron &&
             std::ranges::count(metal.ligands, center.atom()) > 0 &&
             has_three_arms(form, metal.ends[0], center.atom());
    });
  }
}

/// The constraints of cages. Adds to `centers` the nitrogens that they keep from inverting.
std::vector<ParityConstraint> constrain_cages(const Form& form, std::vector<StereoElement>& centers,
                                              const Deadline& deadline) {
  const Topology& topology = form.topology();
  std::vector<bool> tetrahedral(topology.size());
  for (const StereoElement& center : centers)
    tetrahedral[center.ends[0]] = center.shape == Shape::tetrahedron;
  std::vector<ParityConstraint> constraints = cage_constraints(form.scene(), tetrahedral, deadline);
  for (const ParityConstraint& constraint : constraints) {
    for (const int atom : {constraint.a, constraint.b}) {
      if (!constraint.bridged || topology.element(atom) != kNitrogen || tetrahedral[atom] ||
          form.face_of(atom) != nullptr)
        continue;
      tetrahedral[atom] = true;
      centers.push_back({Shape::tetrahedron, {atom, atom}, ligands_of(topology, atom)});
    }
  }
  if (!constraints.empty()) std::ranges::sort(centers, {}, &StereoElement::ends);
  return constraints;
}

/// Clears the parities in each cage whose marks no geometry fits.
void drop_impossible(Parities& cages, std::vector<Signed>& centers, Findings& findings) {
  Parities trial = cages;
  std::vector<bool> broken(cages.absolute());
  for (const Signed& center : centers) {
    if (center.sign != 0 && !trial.relate(center.atom(), trial.absolute(), center.sign))
      broken[cages.root(center.atom())] = true;
  }
  std::vector<int> atoms;
  for (Signed& center : centers) {
    if (center.sign == 0 || !broken[cages.root(center.atom())]) continue;
    atoms.push_back(center.atom());
    center.sign = 0;
  }
  findings.warn(kind::kStereoIgnored, "the rings cannot hold the stereo marks at {}, left open",
                atoms);
}

/// The stereo group of each atom that is in one.
std::map<int, int> groups_by_atom(const Molecule& molecule) {
  std::map<int, int> group_of;
  for (int group = 0; group < std::ssize(molecule.stereo_groups); ++group) {
    for (const int atom : molecule.stereo_groups[group]) group_of[atom] = group;
  }
  return group_of;
}

/// Relates each marked center to the absolute, or to the first of its stereo group.
void relate_marks(const Molecule& molecule, const std::vector<Signed>& centers,
                  Parities& parities) {
  const std::map<int, int> group_of = groups_by_atom(molecule);
  std::map<int, const Signed*> anchors;
  for (const Signed& center : centers) {
    if (center.sign == 0) continue;
    const auto group = group_of.find(center.atom());
    if (group == group_of.end()) {
      parities.relate(center.atom(), parities.absolute(), center.sign);
      continue;
    }
    const Signed* anchor = anchors.try_emplace(group->second, &center).first->second;
    parities.relate(center.atom(), anchor->atom(), center.sign * anchor->sign);
  }
}

/// Joins centers into units, by forced constraints, then marks, then the usual constraints.
std::vector<StereoUnit> join_centers(const Form& form, bool spatial, std::vector<Signed> centers,
                                     const std::vector<ParityConstraint>& constraints,
                                     Findings& findings) {
  const Topology& topology = form.topology();
  Parities parities(topology.size());
  if (!spatial && !constraints.empty()) {
    for (const ParityConstraint& constraint : constraints) {
      if (constraint.forced) parities.relate(constraint.a, constraint.b, constraint.product);
    }
    drop_impossible(parities, centers, findings);
  }
  relate_marks(form.molecule(), centers, parities);
  for (const ParityConstraint& constraint : constraints)
    parities.relate(constraint.a, constraint.b, constraint.product);

  // What is not known lies as it was drawn, if it was.
  std::vector<int> root_parity(topology.size() + 1, 1);
  for (const Signed& center : centers) {
    if (center.sign != 0)
      root_parity[parities.root(center.atom())] = center.sign * parities.to_root(center.atom());
  }
  const int known = parities.root(parities.absolute());
  root_parity[known] = parities.to_root(parities.absolute());

  std::vector<StereoUnit> units;
  std::vector<int> unit_of(topology.size() + 1, -1);
  for (Signed& center : centers) {
    const int root = parities.root(center.atom());
    // What is known needs no company.
    if (unit_of[root] < 0 || root == known) {
      unit_of[root] = static_cast<int>(units.size());
      units.push_back({{}, root == known ? StereoUnit::known : StereoUnit::unmarked});
    }
    StereoUnit& unit = units[unit_of[root]];
    if (center.sign != 0 && root != known) unit.status = StereoUnit::relative;
    unit.elements.push_back(center.oriented(parities.to_root(center.atom()) * root_parity[root]));
  }
  return units;
}

/// A sample holds both pyramids of a nitrogen that no ring holds.
void mark_labile_nitrogens(const Topology& topology, std::vector<StereoUnit>& units) {
  for (StereoUnit& unit : units) {
    const StereoElement& first = unit.elements[0];
    if (unit.status == StereoUnit::unmarked && unit.elements.size() == 1 &&
        topology.element(first.ends[0]) == kNitrogen && topology.degree(first.ends[0]) == 3)
      unit.status = StereoUnit::labile;
  }
}

/// Adds a unit for each bond. An axis or an allene in a stereo group inverts with the rest of it.
void add_bonds(const Topology& topology, std::vector<Signed> bonds,
               std::vector<StereoUnit>& units) {
  const std::map<int, int> group_of = groups_by_atom(topology.molecule());
  const auto group_with = [&](const StereoElement& element) {
    if (group_of.empty() || !element.chiral()) return -1;
    for (const int atom : {element.ends[0], element.ends[1], marked_atom(topology, element)}) {
      if (const auto found = group_of.find(atom); found != group_of.end()) return found->second;
    }
    return -1;
  };
  for (Signed& bond : bonds) {
    const int group = bond.sign == 0 || bond.element.fleeting ? -1 : group_with(bond.element);
    const auto company =
        group < 0 ? units.end() : std::ranges::find_if(units, [&](const StereoUnit& unit) {
          return unit.status == StereoUnit::relative &&
                 std::ranges::any_of(unit.elements, [&](const StereoElement& each) {
                   return group_with(each) == group;
                 });
        });
    // Coordinates show one rotamer of an amide, but a sample holds them all.
    const auto status = bond.element.fleeting ? StereoUnit::labile
                        : group >= 0          ? StereoUnit::relative
                        : bond.sign != 0      ? StereoUnit::known
                                              : StereoUnit::unmarked;
    (company == units.end() ? units.emplace_back(StereoUnit{{}, status}) : *company)
        .elements.push_back(bond.oriented(bond.sign));
  }
}

void warn_of_grouped_polyhedra(const Molecule& molecule, const std::vector<StereoUnit>& polyhedra,
                               Findings& findings) {
  const std::map<int, int> group_of = groups_by_atom(molecule);
  std::vector<int> atoms;
  for (const StereoUnit& unit : polyhedra) {
    const int center = unit.elements[0].ends[0];
    if (unit.status == StereoUnit::known && group_of.contains(center)) atoms.push_back(center);
  }
  findings.warn(kind::kStereoIgnored,
                "the stereo group of {} is ignored: that shape is taken as drawn", atoms);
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
  Centers found = find_centers(form, coordinates, constitution, model, findings);
  std::vector<ParityConstraint> constraints =
      constrain_cages(form, found.tetrahedral, model.deadline);
  std::vector<bool> is_center(form.topology().size());
  for (const StereoElement& center : found.tetrahedral)
    is_center[center.ends[0]] = center.shape == Shape::tetrahedron;
  for (const StereoUnit& unit : found.polyhedra) is_center[unit.elements[0].ends[0]] = true;
  HeldBonds bonds = find_held_bonds(form, constitution, is_center, model);

  Marks marks(form.topology(), coordinates);
  std::vector<int> contradictory;
  std::vector<Signed> centers = read_all(marks, std::move(found.tetrahedral), model, contradictory);
  drop_tripods(form, found.polyhedra, centers);
  if (model.rigid_shapes) forget_inverting(form.scene(), centers);
  std::vector<Signed> held = read_all(marks, std::move(bonds.elements), model, contradictory);
  for (std::size_t i = 0, count = held.size(); i < count && model.amides == Amides::slow; ++i) {
    if (auto twist = twist_if_trans(form.scene(), held[i].element, held[i].sign))
      held.push_back({*twist, coordinates.spatial() ? coordinates.sign(*twist) : 0});
  }
  std::vector<StereoElement> bound;
  for (Signed& bond : read_all(marks, std::move(bonds.in_faces), model, contradictory))
    bound.push_back(bond.oriented(bond.sign));
  std::ranges::copy(face_constraints(form, bound), std::back_inserter(constraints));
  std::vector<int> impossible = marks.unused();
  for (const StereoElement& element : bonds.small_ring) {
    if (marks.trans_in_ring(element)) element.add_ends(impossible);
  }
  std::vector<int> turning;
  for (const StereoElement& element : bonds.turning) {
    if (marks.states_sides(element)) element.add_ends(turning);
  }
  findings.warn(kind::kStereoIgnored,
                "cis or trans at {} is ignored, because resonance lets the bond turn", turning);
  findings.warn(kind::kStereoIgnored, "contradictory stereo marks at {}, left open", contradictory);
  findings.warn(kind::kStereoIgnored, "impossible stereo marks at {}, ignored", impossible);

  std::vector<StereoUnit> units =
      join_centers(form, coordinates.spatial(), std::move(centers), constraints, findings);
  if (!model.rigid_shapes) mark_labile_nitrogens(form.topology(), units);
  add_bonds(form.topology(), std::move(held), units);
  warn_of_grouped_polyhedra(form.molecule(), found.polyhedra, findings);
  std::ranges::move(found.polyhedra, std::back_inserter(units));
  if (model.rings == Rings::slow)
    std::ranges::move(slow_rings(form.scene(), coordinates, constitution),
                      std::back_inserter(units));
  return units;
}

}  // namespace wlsym::perceive
