#include "perceive/stereo/finders.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <set>

#include "molecule/elements.hpp"
#include "perceive/rules/rules.hpp"
#include "perceive/stereo/polyhedra.hpp"

namespace wlsym::perceive {
namespace {

constexpr int kNickel = 28;
constexpr double kNearlyStraight = -0.82;  // the cosine of 145°
constexpr double kLoosestGeometry = 22;    // degrees; a trigonal prism is 29 from an octahedron
constexpr double kLoosestDrawing = 28;     // degrees; wedges only hint at the angles
constexpr double kClearLead = 2;           // degrees by which the best shape must beat the next

/// P, As, S or Se with three ligands and a lone pair.
bool is_pyramid(const Topology& topology, int atom) {
  const Atom& self = topology.molecule().atoms[atom];
  const int electrons = outer_electrons(self.element);
  return topology.degree(atom) == 3 && (electrons == 5 || electrons == 6) &&
         electrons - self.charge - topology.valence(atom) >= 2;
}

/// Whether each atom is a vertex of a closed cage. Those are left when atoms with fewer than three
/// ring neighbors are taken away again and again.
std::vector<bool> cage_vertices(const Scene& scene) {
  std::vector<int> neighbors(scene.topology.size());
  std::vector<int> gone;
  for (int atom = 0; atom < scene.topology.size(); ++atom) {
    neighbors[atom] = scene.ring_degree(atom);
    if (neighbors[atom] < 3) gone.push_back(atom);
  }
  for (std::size_t next = 0; next < gone.size(); ++next) {
    for (const Link link : scene.topology.links(gone[next])) {
      if (scene.in_ring[link.bond] && --neighbors[link.atom] == 2) gone.push_back(link.atom);
    }
  }
  std::vector<bool> left(neighbors.size(), true);
  for (const int atom : gone) left[atom] = false;
  return left;
}

/// Whether a trigonal atom keeps its unshared electrons to itself, and so is no plane. In the first
/// row that takes a pair, as in an amine, and below it one will do, as in a silyl radical.
bool keeps_lone_pair(const Scene& scene, int atom) {
  const Topology& topology = scene.topology;
  const int element = topology.element(atom);
  const int unshared = outer_electrons(element) - scene.atom(atom).charge - topology.valence(atom);
  if (unshared < (element > kFluorine ? 1 : 2) || scene.aromatic(atom) > 0) return false;
  const auto is_oxo = [&](int tip) {
    return topology.degree(tip) == 1 && outer_electrons(topology.element(tip)) == 6;
  };
  // An acyl group flattens a nitrogen, and any unsaturated neighbor the other elements.
  const auto flattens = [&](Link link) {
    const bool trigonal = topology.degree(link.atom) == 2 || topology.degree(link.atom) == 3;
    return (trigonal && (element == kNitrogen ? scene.count_neighbors(link.atom, is_oxo) > 0
                                              : !topology.saturated(link.atom))) ||
           (scene.resonance.mobile() &&
            scene.resonance.doubled(std::array{link.bond}) != Resonance::never);
  };
  return std::ranges::none_of(topology.links(atom), flattens);
}

/// The trigonal atoms that a symmetry number takes for pyramids.
std::set<int> rigid_pyramids(const Scene& scene) {
  const std::vector<bool> caged = cage_vertices(scene);
  std::set<int> found;
  for (const int atom : scene.heavy_atoms) {
    if (scene.topology.degree(atom) == 3 && (caged[atom] || keeps_lone_pair(scene, atom)))
      found.insert(atom);
  }
  return found;
}

class CenterFinder {
 public:
  CenterFinder(const Form& form, const Coordinates& coordinates,
               const std::vector<int>& constitution, const Model& model)
      : form_(form),
        topology_(form.topology()),
        coordinates_(coordinates),
        constitution_(constitution),
        model_(model) {
    for (const Coordination& mark : form.molecule().coordinations) marks_[mark.center] = &mark;
    for (const Handedness& mark : form.molecule().handedness) handed_.insert(mark.center);
    if (model.rigid_shapes) pyramids_ = rigid_pyramids(form.scene());
    for_each_match(form.scene(), Effect::pyramid,
                   [&](const Motif::Match& match) { pyramids_.insert(match.marked[0]); });
    if (model.amides == Amides::slow) {
      for_each_match(form.scene(), Effect::slow_shape,
                     [&](const Motif::Match& match) { slow_.insert(match.marked[0]); });
    }
  }

  void visit(int atom) {
    const int element = topology_.element(atom);
    const int degree = topology_.degree(atom);
    if (element == kHydrogen) return;
    if (const Hub* face = form_.face_of(atom)) {
      if (degree != 3) return;
      found.tetrahedral.push_back({Shape::face, {atom, atom}, ligands_of(topology_, atom)});
      found.tetrahedral.back().ligands[3] = face->guests[0];
    } else if (element >= kBoron && element <= kFluorine && degree <= 4 && !marks_.contains(atom)) {
      const bool lasts = degree == 4 || pyramids_.contains(atom);
      if (lasts || slow_.contains(atom)) {
        found.tetrahedral.push_back({.shape = Shape::tetrahedron,
                                     .ends = {atom, atom},
                                     .ligands = ligands_of(topology_, atom),
                                     .fleeting = !lasts});
      }
    } else {
      visit_heavy(atom);
    }
  }

  void report(Findings& findings) {
    findings.warn(kind::kStereoIgnored, "impossible stereo marks at {}, ignored", impossible_);
    findings.warn(kind::kStereoIgnored, "the wedges at {} fit no shape, left open", unreadable_);
    unmodeled_.insert(unmodeled_.end(), form_.molecule().exotic_centers.begin(),
                      form_.molecule().exotic_centers.end());
    findings.warn(kind::kGuessedShape,
                  "the shape at {} is not modeled, so its ligands are taken to change places",
                  unmodeled_);
    findings.warn(kind::kGuessedShape,
                  "the geometry at {} lies between two shapes, and the nearer is taken", between_);
    findings.warn(
        kind::kGuessedShape,
        "the nickel at {} may be square, which would part its ligands; state it with @SP or "
        "coordinates",
        nickel_);
  }

  Centers found;

 private:
  struct Center {
    int atom;
    Ligands ligands;
    int count;
  };

  [[nodiscard]] bool is_pyramidal(int atom) const {
    return is_pyramid(topology_, atom) ||
           (!is_metal(topology_.element(atom)) && pyramids_.contains(atom));
  }

  void visit_heavy(int atom) {
    const std::vector<int> around = form_.ligands(atom);
    if (around.size() < 3 || around.size() > 6) {
      if (marks_.contains(atom) ||
          (around.size() > 6 && (coordinates_.spatial() || model_.rigid_shapes)))
        unmodeled_.push_back(atom);
      return;
    }
    Center center{atom, {}, static_cast<int>(around.size())};
    center.ligands.fill(kLonePair);
    std::ranges::copy(around, center.ligands.begin());
    const bool placed = coordinates_.placed(atom) &&
                        std::ranges::all_of(around, [&](int v) { return coordinates_.placed(v); });
    if (coordinates_.spatial() && placed) return from_geometry(center);
    std::optional<Shape> shape = usual_shape(form_, atom);
    if (!shape && is_pyramidal(atom)) shape = Shape::tetrahedron;
    if (!shape && center.count > 3 && model_.rigid_shapes)
      shape = std::array{Shape::tetrahedron, Shape::bipyramid, Shape::octahedron}[center.count - 4];
    if (marks_.contains(atom) && from_mark(center, shape)) return;
    if (center.count == 4 && handed_.contains(atom)) shape = Shape::tetrahedron;
    if (placed && shape != Shape::tetrahedron && from_drawing(center, shape)) return;
    if (shape) {
      if (model_.rigid_shapes || !changes_places(form_, atom, *shape)) add_unmarked(center, *shape);
    } else if (center.count == 5 && slow_.contains(atom)) {
      add_unmarked(center, Shape::bipyramid);
    } else if (center.count == 4 && topology_.element(atom) == kNickel &&
               square_would_part(center)) {
      nickel_.push_back(atom);
    }
  }

  void from_geometry(const Center& center) {
    std::vector<Vector> directions;
    double widest = 1;
    for (int place = 0; place < center.count; ++place) {
      const Vector way = coordinates_.direction(center.atom, center.ligands[place]);
      for (const Vector other : directions) widest = std::min(widest, way.dot(other));
      directions.push_back(way);
    }
    if (center.count <= 4 && widest > kNearlyStraight) {
      if (center.count == 4 || is_pyramidal(center.atom)) add_unmarked(center, Shape::tetrahedron);
      return;
    }
    // Five like ligands trade places as fast as protons do.
    if (center.count == 5 && model_.exchange == Exchange::fast &&
        kinds_of_ligand(center).size() == 1 && !usual_shape(form_, center.atom))
      return;
    const BestFit reading = read_directions(center.ligands, directions).value();
    if (reading.fit.misfit > kLoosestGeometry) return unmodeled_.push_back(center.atom);
    if (reading.lead < kClearLead) between_.push_back(center.atom);
    if (reading.fit.shape == Shape::tetrahedron) return add_unmarked(center, Shape::tetrahedron);
    add_stated(center, reading.fit);
  }

  /// False if the mark gives no arrangement. It may still give a `shape`.
  bool from_mark(const Center& center, std::optional<Shape>& shape) {
    Coordination mark = *marks_.at(center.atom);
    const bool bare = mark.ligands.empty();
    if (bare) {
      mark.ligands.assign(center.ligands.begin(), center.ligands.end());
      mark.ligands.resize(4 + static_cast<std::size_t>(mark.shape));
    }
    const std::optional<Fit> fit = read_mark(mark);
    if (!fit || fit->shape == Shape::tetrahedron ||
        !std::ranges::is_permutation(fit->ligands, center.ligands)) {
      unmodeled_.push_back(center.atom);
      return false;
    }
    shape = fit->shape;
    if (bare) return false;
    if (!chelates_allow(form_, {fit->shape, {center.atom, center.atom}, fit->ligands})) {
      impossible_.push_back(center.atom);
      return false;
    }
    add_stated(center, *fit);
    return true;
  }

  /// The same for wedges, or for a flat cross at a metal that is square as a rule.
  bool from_drawing(const Center& center, std::optional<Shape>& shape) {
    std::vector<int> heights(center.count);
    for (int place = 0; place < center.count; ++place) {
      const int index = topology_.bond_between(center.atom, center.ligands[place]);
      if (index < 0) continue;
      const Bond& bond = form_.molecule().bonds[index];
      if (bond.mark == BondMark::wavy) return false;
      heights[place] = height_from(bond, center.atom);
    }
    const auto wedges = center.count - std::ranges::count(heights, 0);
    if (wedges == 0 && (shape != Shape::square || !is_cross(center))) return false;
    const std::optional<Fit> fit = read_drawing(coordinates_, center.atom, center.ligands, heights);
    const bool readable =
        fit && fit->shape != Shape::tetrahedron && (wedges > 0 || fit->shape == Shape::square) &&
        chelates_allow(form_, {fit->shape, {center.atom, center.atom}, fit->ligands});
    if (center.count == 4 && wedges > 0 && wedges < 4 && (!readable || fit->shape != shape)) {
      if (!shape || is_metal(topology_.element(center.atom))) shape = Shape::tetrahedron;
      return false;
    }
    if (readable) {
      add_stated(center, *fit);
    } else if (wedges > 0 && center.count > 3) {
      (shape ? unreadable_ : unmodeled_).push_back(center.atom);
    }
    return readable;
  }

  /// Whether each ligand is drawn opposite another. A sketcher's uneven fan states nothing.
  [[nodiscard]] bool is_cross(const Center& center) const {
    const auto ligands = std::span(center.ligands).first(center.count);
    return std::ranges::all_of(ligands, [&](int one) {
      return std::ranges::any_of(ligands, [&](int other) {
        return coordinates_.direction(center.atom, one)
                   .dot(coordinates_.direction(center.atom, other)) < kNearlyStraight;
      });
    });
  }

  [[nodiscard]] std::map<int, int> kinds_of_ligand(const Center& center) const {
    std::map<int, int> counts;
    for (int place = 0; place < center.count; ++place)
      ++counts[constitution_[center.ligands[place]]];
    return counts;
  }

  /// Three of a kind, or two beside two others.
  [[nodiscard]] bool square_would_part(const Center& center) const {
    const std::map<int, int> kinds = kinds_of_ligand(center);
    return kinds.size() == 3 || (kinds.size() == 2 && kinds.begin()->second != 2);
  }

  void add_stated(const Center& center, const Fit& fit) {
    if (model_.forgets(center.atom)) return add_unmarked(center, fit.shape);
    StereoUnit unit{{{fit.shape, {center.atom, center.atom}, fit.ligands, true}},
                    StereoUnit::known,
                    arrangements(fit.shape, fit.ligands)};
    const auto stated = std::ranges::find(unit.states, least_rotation(fit.shape, fit.ligands));
    assert(stated != unit.states.end());
    std::swap(unit.states[0], *stated);
    found.polyhedra.push_back(std::move(unit));
  }

  void add_unmarked(const Center& center, Shape shape) {
    StereoElement element{shape, {center.atom, center.atom}, center.ligands};
    if (shape == Shape::tetrahedron) return found.tetrahedral.push_back(element);
    std::vector<Ligands> states = possible_arrangements(form_, element);
    if (states.empty()) return unmodeled_.push_back(center.atom);
    element.ligands = states[0];
    found.polyhedra.push_back({{element}, StereoUnit::unmarked, std::move(states)});
  }

  const Form& form_;
  const Topology& topology_;
  const Coordinates& coordinates_;
  const std::vector<int>& constitution_;
  const Model& model_;
  std::map<int, const Coordination*> marks_;
  std::set<int> handed_;
  std::set<int> pyramids_;
  std::set<int> slow_;  // they keep their shape under Amides::slow
  std::vector<int> impossible_;
  std::vector<int> unreadable_;
  std::vector<int> unmodeled_;
  std::vector<int> between_;
  std::vector<int> nickel_;
};

}  // namespace

std::optional<Fit> read_drawing(const Coordinates& coordinates, int center, const Ligands& ligands,
                                std::span<const int> heights) {
  std::vector<Vector> directions;
  directions.reserve(heights.size());
  for (std::size_t place = 0; place < heights.size(); ++place)
    directions.push_back(coordinates.direction(center, ligands[place], heights[place]));
  const std::optional<BestFit> reading = read_directions(ligands, directions);
  if (!reading || reading->fit.misfit > kLoosestDrawing || reading->lead < kClearLead)
    return std::nullopt;
  return reading->fit;
}

Centers find_centers(const Form& form, const Coordinates& coordinates,
                     const std::vector<int>& constitution, const Model& model, Findings& findings) {
  CenterFinder finder(form, coordinates, constitution, model);
  for (int atom = 0; atom < form.topology().size(); ++atom) finder.visit(atom);
  finder.report(findings);
  return std::move(finder.found);
}

}  // namespace wlsym::perceive
