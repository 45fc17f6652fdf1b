// Lays out what a toolkit's layout does not know of. Each branch moves as a whole, so its own
// drawing stays.
#include <algorithm>

#include "molecule/plane.hpp"
#include "picture/stereo/wedges.hpp"
#include "wl/union_find.hpp"

namespace wlsym::picture {

using namespace perceive;

namespace {

/// What hangs together without the center, and the places of its donors.
struct Branch {
  std::vector<int> atoms;
  std::vector<int> places;
};

std::vector<Branch> branches_of(const Molecule& molecule, const StereoElement& element) {
  wl::UnionFind sets(molecule.atoms.size());
  for (const Bond& bond : molecule.bonds) {
    if (bond.from != element.ends[0] && bond.to != element.ends[0]) sets.unite(bond.from, bond.to);
  }
  std::vector<Branch> branches;
  for (int place = 0; place < solid(element.shape).size(); ++place) {
    const int root = sets.find(element.ligands[place]);
    auto branch = std::ranges::find(branches, root, [](const Branch& b) { return b.atoms[0]; });
    if (branch == branches.end()) {
      branch = branches.emplace(branches.end());
      for (int atom = root; atom < std::ssize(molecule.positions); ++atom) {
        if (sets.find(atom) == root) branch->atoms.push_back(atom);
      }
    }
    branch->places.push_back(place);
  }
  return branches;
}

/// The way from the center to each ligand, in the view that keeps the donors of a chelate closest.
std::vector<Vec> best_view(const Solid& shape, const std::vector<Branch>& branches) {
  std::vector<Vec> best;
  double least = 0;
  for (const Solid::Motion& motion : shape.motions) {
    std::vector<Vec> ways(shape.size());
    for (int place = 0; place < shape.size(); ++place)
      ways[motion.places[place]] = Vec::at_angle(shape.drawn[place] * kDegree);
    double cost = 0;
    for (const Branch& branch : branches) {
      for (const int a : branch.places) {
        for (const int b : branch.places) cost += (ways[a] - ways[b]).length();
      }
    }
    if (best.empty() || cost < least - 1e-6) std::tie(best, least) = std::pair(ways, cost);
  }
  return best;
}

/// Moves a branch so that its donors lie in the given ways from the center, and the rest outward.
void move_branch(Molecule& molecule, const StereoElement& element, const Branch& branch,
                 const std::vector<Vec>& ways, double length) {
  const auto at = [&](int atom) {
    return Vec{molecule.positions[atom][0], molecule.positions[atom][1]};
  };
  const Vec center = at(element.ends[0]);
  std::vector<Vec> from;
  std::vector<Vec> to;
  for (const int place : branch.places) {
    from.push_back(at(element.ligands[place]));
    to.push_back(ways[place]);
  }
  const Isometry motion = docking(from, center, center, to, length);
  for (const int atom : branch.atoms) {
    const Vec moved = motion(at(atom));
    molecule.positions[atom] = {moved.x, moved.y, 0};
  }
}

/// Moves the branches that touch another outward, until none does.
void make_room(Structure& structure, const std::vector<Branch>& branches,
               const std::vector<Vec>& ways, double length) {
  constexpr int kSteps = 24;
  std::vector<Point>& positions = structure.molecule.positions;
  const auto touch = [&](const Branch& one, const Branch& other) {
    return std::ranges::any_of(one.atoms, [&](int a) {
      return structure.shows(a) && std::ranges::any_of(other.atoms, [&](int b) {
               return structure.shows(b) && distance(positions[a], positions[b]) < 0.8 * length;
             });
    });
  };
  for (int step = 0; step < kSteps; ++step) {
    std::vector<Branch> crowded;
    std::ranges::copy_if(branches, std::back_inserter(crowded), [&](const Branch& one) {
      return std::ranges::any_of(
          branches, [&](const Branch& other) { return &one != &other && touch(one, other); });
    });
    if (crowded.empty()) return;
    for (const Branch& branch : crowded) {
      Vec way;
      for (const int place : branch.places) way = way + ways[place];
      way = way * (0.12 * length / static_cast<double>(branch.places.size()));
      for (const int atom : branch.atoms)
        positions[atom] = positions[atom] + Vector{way.x, way.y, 0};
    }
  }
}

/// Mirrors all that hangs on the second end, unless a ring joins it to the first.
void turn_over(Molecule& molecule, const StereoElement& element) {
  const auto [near, far] = element.ends;
  wl::UnionFind sets(molecule.atoms.size());
  for (const Bond& bond : molecule.bonds) {
    const int other = bond.from + bond.to - far;
    if ((bond.from != far && bond.to != far) || other == element.ligands[2] ||
        other == element.ligands[3])
      sets.unite(bond.from, bond.to);
  }
  if (sets.find(near) == sets.find(far)) return;
  const Point origin = molecule.positions[far];
  const Vector axis = Vector::between(molecule.positions[near], origin).unit();
  for (int atom = 0; atom < std::ssize(molecule.positions); ++atom) {
    if (sets.find(atom) != sets.find(far)) continue;
    const Vector way = Vector::between(origin, molecule.positions[atom]);
    molecule.positions[atom] = origin + (axis * (2 * way.dot(axis)) - way);
  }
}

}  // namespace

void spread_ligands(Structure& structure, std::span<const StereoElement> elements) {
  Molecule& molecule = structure.molecule;
  const Coordinates given = coordinates_of(structure);
  for (const StereoElement& element : elements) {
    if (element.shape == Shape::double_bond && given.sign(element) < 0)
      turn_over(molecule, element);
    const Solid& shape = solid(element.shape);
    const auto ligands = std::span(element.ligands).first(shape.size());
    if (shape.drawn.empty() ||
        !std::ranges::all_of(ligands, [&](int atom) { return structure.shows(atom); }))
      continue;
    double length = 0;
    for (const int atom : ligands)
      length +=
          distance(molecule.positions[element.ends[0]], molecule.positions[atom]) / shape.size();
    const std::vector<Branch> branches = branches_of(molecule, element);
    const std::vector<Vec> ways = best_view(shape, branches);
    constexpr double kRoom = 1.25;
    for (const Branch& branch : branches)
      move_branch(molecule, element, branch, ways, length * kRoom);
    make_room(structure, branches, ways, length);
  }
}

}  // namespace wlsym::picture
