#include "depict/drawing.hpp"

#include <fmt/core.h>

#include <numbers>

#include "depict/layout.hpp"
#include "molecule/space.hpp"
#include "symmetry/wedges.hpp"
#include "toolkit/rdkit/draw.hpp"
#include "toolkit/rdkit/perception.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::picture {
namespace {

using chem::StereoElement;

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
    for (const StereoElement& element :
         chem::essentials(structure_, structure_.stereo, rdkit::toolkit()).needed)
      wanted[element.ends[0]] = true;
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
  std::erase_if(structure_.stereo,
                [&](const StereoElement& element) { return !wanted[element.ends[0]]; });
  if (molecule.positions.empty() || !chem::is_flat(molecule))
    chem::spread_ligands(structure_, structure_.stereo);
  add_warnings(structure_.warnings,
               chem::losses(structure_, chem::add_wedges(structure_, structure_.stereo),
                            "the picture", rdkit::toolkit()));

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
