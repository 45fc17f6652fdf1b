#include "picture/layout/sandwich.hpp"

#include <algorithm>

#include "picture/layout/branches.hpp"

namespace wlsym::picture {
namespace {

/// Where a ligand holds the metal: at one atom, or at a face.
struct Grip {
  Ligand* ligand;
  std::vector<int> atoms;  // in its skeleton
  Vec way{};

  [[nodiscard]] bool is_ring() const { return atoms.size() >= 5; }
  [[nodiscard]] Vec point() const {
    Points own;
    for (const int atom : atoms) own.push_back(ligand->points[atom]);
    return mean(own);
  }
};

std::vector<Grip> grips_on(const perceive::Form& form, int metal, std::vector<Ligand>& ligands) {
  std::vector<Grip> grips;
  for (Ligand& ligand : ligands) {
    const std::vector<int>& own = ligand.skeleton.atoms;
    for (const int vertex : form.ligands(metal)) {
      std::vector<int> atoms = form.atoms_of(vertex);
      if (!std::ranges::all_of(atoms,
                               [&](int atom) { return std::ranges::binary_search(own, atom); }))
        continue;
      for (int& atom : atoms)
        atom = static_cast<int>(std::ranges::lower_bound(own, atom) - own.begin());
      grips.push_back({&ligand, std::move(atoms)});
    }
  }
  std::ranges::stable_partition(grips, &Grip::is_ring);
  return grips;
}

/// A sandwich, a bent one with its legs to the right, a piano stool, or else an even star.
void choose_ways(std::vector<Grip>& grips) {
  const auto rings = std::ranges::count_if(grips, &Grip::is_ring);
  const auto legs = static_cast<double>(std::ssize(grips) - rings);
  for (int i = 0; i < std::ssize(grips); ++i) {
    const double fan = static_cast<double>(i - rings) - (legs - 1) / 2;
    double degrees = 90 + 360.0 * i / static_cast<double>(grips.size());
    if (rings == 1 && i > 0) degrees = 270 + fan * std::min(60.0, 200 / legs);
    if (rings == 2 && legs > 0) degrees = i < 2 ? 115 + 130 * i : fan * 55;
    grips[i].way = Vec::at_angle(degrees * kDegree);
  }
}

/// Puts the ring's middle at the origin, with an edge toward the metal below, and flattens it.
void tilt(const Grip& grip) {
  constexpr Vec kSqueeze{1.2, 0.55};
  const Skeleton& skeleton = grip.ligand->skeleton;
  Points& points = grip.ligand->points;
  std::vector<int> system;
  for (int atom = 0; atom < skeleton.size(); ++atom) {
    if (skeleton.system[atom] == skeleton.system[grip.atoms[0]]) system.push_back(atom);
  }
  const std::vector<Branch> branches = branches_of(skeleton, system).value();
  const auto size = [](const Branch& branch) { return branch.atoms.size(); };
  const int lead = branches.empty() ? grip.atoms[0] : std::ranges::max(branches, {}, size).anchor;
  const Vec middle = grip.point();
  Points own;
  for (const int atom : system) own.push_back(points[atom]);
  const bool fused = system.size() > grip.atoms.size();
  const Isometry motion =
      Isometry::between(middle, (fused ? mean(own) : points[lead]) - middle, {},
                        Vec::at_angle(grip.atoms.size() == 5 && !fused ? 18 * kDegree : 0), false);
  std::ranges::transform(points, points.begin(), motion);
  const auto squeezed = [&](Vec point) { return Vec{point.x * kSqueeze.x, point.y * kSqueeze.y}; };
  for (const Branch& branch : branches) {
    const Vec way = branch.way(points);
    branch.move(points, Isometry::between(points[branch.anchor], way,
                                          squeezed(points[branch.anchor]), squeezed(way), false));
    // A bent branch turns away from the metal.
    Points bulk;
    for (const int atom : branch.atoms) bulk.push_back(points[atom]);
    const Vec fresh = squeezed(way);
    if (fresh.cross(mean(bulk) - points[branch.root]) * fresh.x < 0)
      branch.move(points,
                  Isometry::between(points[branch.root], fresh, points[branch.root], fresh, true));
  }
  for (const int atom : system) points[atom] = squeezed(points[atom]);
}

/// A point on the side of the ligand where the metal belongs.
Vec inside_of(const Ligand& ligand, const std::vector<const Grip*>& grips) {
  Points held;
  Vec away;
  for (const Grip* grip : grips) {
    held.push_back(grip->point());
    for (const int atom : grip->atoms) {
      for (const int other : ligand.skeleton.neighbors[atom])
        away = away + (held.back() - ligand.points[other]);
    }
  }
  const Grip& first = *grips[0];
  if (away.length() < 0.1)
    away = first.atoms.size() > 1 ? (ligand.points[first.atoms[0]] - held[0]).normal() : Vec{1, 0};
  return mean(held) + away;
}

}  // namespace

void arrange_sandwich(const perceive::Form& form, int metal, std::vector<Ligand>& ligands) {
  constexpr double kToRing = 1.45;
  constexpr double kToLeg = 1.3;
  std::vector<Grip> grips = grips_on(form, metal, ligands);
  choose_ways(grips);
  for (Ligand& ligand : ligands) {
    std::vector<const Grip*> own;
    Points donors;
    Points ways;
    for (const Grip& grip : grips) {
      if (grip.ligand != &ligand) continue;
      own.push_back(&grip);
      donors.push_back(grip.point());
      ways.push_back(grip.way);
    }
    if (own.empty()) continue;
    Isometry motion;
    if (own.size() == 1 && own[0]->is_ring()) {
      tilt(*own[0]);
      motion = Isometry::between({}, {0, 1}, ways[0] * kToRing, ways[0], ways[0].y < 0);
    } else {
      motion = docking(donors, inside_of(ligand, own), {}, ways, kToLeg);
    }
    std::ranges::transform(ligand.points, ligand.points.begin(), motion);
  }
}

}  // namespace wlsym::picture
