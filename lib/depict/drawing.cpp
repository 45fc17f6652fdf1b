#include "depict/drawing.hpp"

#include <fmt/core.h>

#include <numbers>

#include "depict/layout.hpp"
#include "molecule/space.hpp"
#include "symmetry/stereo/marks.hpp"
#include "toolkit/rdkit/draw.hpp"
#include "toolkit/rdkit/perception.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::picture {
namespace {

using chem::StereoElement;

/// The bonds of a center to wedge: both of two hydrogens, or else the best one that there is.
std::vector<int> bonds_to_wedge(const chem::Structure& structure, const chem::Topology& topology,
                                const std::vector<bool>& in_ring, const std::vector<bool>& wanted,
                                int center) {
  std::vector<chem::Link> links;
  for (const chem::Link link : topology.links(center)) {
    const Bond& bond = topology.bond(link);
    if (bond.from == center && bond.mark != BondMark::none && !structure.hidden[link.atom])
      return {};
    if (!structure.hidden[link.atom] && bond.order == BondOrder::one &&
        bond.mark == BondMark::none) {
      links.push_back(link);
    }
  }
  if (links.empty()) return {};
  std::ranges::stable_sort(links, {}, [&](chem::Link link) {
    return std::tuple(!topology.is_ordinary_hydrogen(link.atom), wanted[link.atom],
                      in_ring[link.bond],
                      topology.degree(link.atom) - topology.hydrogens(link.atom));
  });
  if (links.size() > 1 && topology.is_ordinary_hydrogen(links[1].atom))
    return {links[0].bond, links[1].bond};
  return {links[0].bond};
}

/// Makes each of these centers show its sign. A wedge is tried, and turned into a hash if wrong.
void add_wedges(chem::Structure& structure, const std::vector<bool>& wanted) {
  const chem::Topology topology(structure.molecule);
  const std::vector<bool> in_ring = topology.ring_bonds();
  structure.molecule.handedness.clear();
  for (const StereoElement& element : structure.stereo) {
    const int center = element.ends[0];
    if (!element.chiral() || !wanted[center]) continue;
    const std::vector<int> bonds = bonds_to_wedge(structure, topology, in_ring, wanted, center);
    std::vector<BondMark> marks;
    for (const int index : bonds) {
      Bond& bond = structure.molecule.bonds[index];
      if (bond.from != center) std::swap(bond.from, bond.to);
      bond.mark = BondMark::wedge;
      marks.push_back(chem::read_sign(topology, element) == element.sign ? BondMark::wedge
                                                                         : BondMark::hash);
      bond.mark = BondMark::none;
    }
    for (std::size_t i = 0; i < bonds.size(); ++i)
      structure.molecule.bonds[bonds[i]].mark = marks[i];
  }
}

/// The atoms that bear two hydrogens of different classes.
void want_prochiral(const chem::Topology& topology, const Equivalence& result,
                    std::vector<bool>& wanted) {
  std::vector<int> seen(topology.size(), -1);
  for (int index = 0; const std::vector<int>& atoms : result.atom_classes) {
    for (const int atom : atoms) {
      if (!topology.is_ordinary_hydrogen(atom)) continue;
      const int parent = topology.parent(atom);
      if (seen[parent] >= 0 && seen[parent] != index) wanted[parent] = true;
      seen[parent] = index;
    }
    ++index;
  }
}

/// Pixels to a bond: more where atoms come close, so that their marks do not touch.
double scale_for(const Molecule& molecule, const std::vector<int>& shown, bool hydrogens) {
  double closest = 1;
  for (const int a : shown) {
    for (const int b : shown) {
      if (a < b)
        closest = std::min(closest, chem::distance(molecule.positions[a], molecule.positions[b]));
    }
  }
  return std::clamp((hydrogens ? 30 : 36) / std::max(closest, 0.1), 46.0, hydrogens ? 72.0 : 80.0);
}

}  // namespace

Drawing::Drawing(const Molecule& molecule, const Options& options, const Equivalence& result)
    : structure_(chem::spell_out(molecule, chem::model_of(options, rdkit::toolkit()))),
      shown_(result.atoms) {
  if (std::ssize(shown_) > limits::kDrawnAtoms) {
    throw LimitError(fmt::format("{} atoms are too many to draw; the limit is {}", shown_.size(),
                                 limits::kDrawnAtoms));
  }
  structure_.hidden.assign(structure_.hidden.size(), true);
  for (const int atom : shown_) structure_.hidden[atom] = false;
  const chem::Topology topology(structure_.molecule);
  std::vector<bool> wanted(topology.size());
  if (!structure_.stereo.empty()) {
    const chem::Structure stated{structure_.molecule,
                                 chem::spell_out(molecule, {.toolkit = rdkit::toolkit(),
                                                            .bonds = options.bonds,
                                                            .deadline = options.deadline})
                                     .stereo,
                                 structure_.hidden};
    for (const int index : rdkit::stereocenters(stated)) wanted[shown_[index]] = true;
    for (const StereoElement& element : stated.stereo) {
      if (element.kind == StereoElement::allene) wanted[element.ends[0]] = true;
    }
  }
  const bool cage = lay_out(structure_, options.deadline);
  if (cage) {
    const std::vector<bool> in_ring = topology.ring_bonds();
    for (std::size_t i = 0; i < in_ring.size(); ++i) {
      if (in_ring[i])
        wanted[this->molecule().bonds[i].from] = wanted[this->molecule().bonds[i].to] = false;
    }
  }
  want_prochiral(topology, result, wanted);
  add_wedges(structure_, wanted);

  const bool hydrogens =
      std::ranges::any_of(shown_, [&](int atom) { return topology.is_ordinary_hydrogen(atom); });
  rdkit::Sketch sketch =
      rdkit::sketch(structure_, scale_for(structure_.molecule, shown_, hydrogens), 17);
  svg_ = std::move(sketch.svg);
  points_.resize(topology.size());
  bounds_ = shown_.empty() ? Box::around({}, {1, 1}) : Box();
  for (std::size_t i = 0; i < shown_.size(); ++i) {
    points_[shown_[i]] = sketch.points[i];
    bounds_.add(Box::around(sketch.points[i], {kMarkRadius + 2, kMarkRadius + 2}));
    if (!sketch.lettering[i].empty()) occupy(sketch.lettering[i]);
  }
}

double Drawing::radius(int atom) const {
  return molecule().atoms[atom].element == 1 ? 11 : kMarkRadius;
}

void Drawing::occupy(const Box& box) {
  boxes_.push_back(box);
  bounds_.add(box);
}

void Drawing::reserve_mark(int atom) { discs_.emplace_back(points_[atom], radius(atom)); }

Vec Drawing::place_label(Vec near, double distance, Vec size) {
  constexpr int kDirections = 24;
  constexpr double kReach = 110;
  const Vec half = size * 0.5;
  const double body = (half.x + half.y) / 2;
  const auto close = [&](Vec point) { return (point - near).length() < kReach; };
  std::vector<std::pair<Vec, Vec>> lines;
  for (const Bond& bond : molecule().bonds) {
    if (structure_.hidden[bond.from] || structure_.hidden[bond.to]) continue;
    if (distance_to_segment(near, points_[bond.from], points_[bond.to]) < kReach) {
      lines.emplace_back(points_[bond.from], points_[bond.to]);
    }
  }
  std::vector<Vec> others;
  for (const int atom : shown_) {
    if (close(points_[atom]) && (points_[atom] - near).length() > 1)
      others.push_back(points_[atom]);
  }
  const auto crowding = [](double gap) { return gap < 0 ? 30 - 12 * gap : 12 / (1 + gap); };
  Vec best;
  double least = std::numeric_limits<double>::infinity();
  for (int step = 0; step < 3 * kDirections; ++step) {
    const int ring = step / kDirections;
    const Vec way = Vec::at_angle(-0.8 + 2 * std::numbers::pi * step / kDirections);
    const Vec center =
        near + way * (distance + 5 * ring + std::abs(way.x) * half.x + std::abs(way.y) * half.y);
    const Box box = Box::around(center, half);
    double cost = 6 * ring;
    for (const auto& [a, b] : lines) cost += crowding(distance_to_segment(center, a, b) - body - 2);
    for (const Box& other : boxes_) cost += close(other.low) ? crowding(box.gap(other) - 1) : 0;
    for (const auto& [at, radius] : discs_) {
      if (close(at) && (at - near).length() > 1)
        cost += crowding((center - at).length() - radius - body);
    }
    // A label belongs to the atom that it is nearest to.
    for (const Vec other : others)
      cost += std::max(0.0, (center - near).length() + 4 - (center - other).length());
    if (cost < least) std::tie(best, least) = std::pair(center, cost);
  }
  occupy(Box::around(best, half));
  return best;
}

}  // namespace wlsym::picture
