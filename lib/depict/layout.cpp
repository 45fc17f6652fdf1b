#include "depict/layout.hpp"

#include <numbers>

#include "molecule/space.hpp"
#include "toolkit/rdkit/draw.hpp"
#include "wl/union_find.hpp"

namespace wlsym::picture {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

/// The atoms other than ordinary hydrogens, which are laid out first.
struct Skeleton {
  chem::Structure structure;
  std::vector<int> atoms;
  Edges edges;
  std::vector<bool> in_ring;  // of each edge

  Skeleton(const chem::Structure& whole, const chem::Topology& topology) : structure(whole) {
    std::vector<int> place(topology.size(), -1);
    for (int atom = 0; atom < topology.size(); ++atom) {
      structure.hidden[atom] = topology.is_ordinary_hydrogen(atom);
      if (structure.hidden[atom]) continue;
      place[atom] = static_cast<int>(atoms.size());
      atoms.push_back(atom);
    }
    const std::vector<bool> cyclic = topology.ring_bonds();
    for (std::size_t i = 0; i < cyclic.size(); ++i) {
      const Bond& bond = whole.molecule.bonds[i];
      if (place[bond.from] < 0 || place[bond.to] < 0) continue;
      edges.push_back({place[bond.from], place[bond.to]});
      in_ring.push_back(cyclic[i]);
    }
  }
};

/// The ring system that is drawn worst in `points`, viewed as a cage, or nothing.
std::map<int, Vec> cage_positions(const Skeleton& skeleton, const std::vector<Vec>& points) {
  constexpr std::size_t kLargestCage = 400;
  wl::UnionFind sets(points.size());
  for (std::size_t i = 0; i < skeleton.edges.size(); ++i) {
    if (skeleton.in_ring[i]) sets.unite(skeleton.edges[i][0], skeleton.edges[i][1]);
  }
  struct System {
    std::map<int, int> place;
    std::vector<Vec> points;
    Edges edges;
  };
  std::map<int, System> systems;
  for (std::size_t i = 0; i < skeleton.edges.size(); ++i) {
    if (!skeleton.in_ring[i]) continue;
    System& system = systems[sets.find(skeleton.edges[i][0])];
    for (int& atom : system.edges.emplace_back(skeleton.edges[i])) {
      const auto [at, fresh] = system.place.try_emplace(atom, system.points.size());
      if (fresh) system.points.push_back(points[atom]);
      atom = at->second;
    }
  }
  const System* worst = nullptr;
  double most = 0.2;
  for (const auto& [root, system] : systems) {
    if (system.edges.size() == system.points.size() || system.points.size() > kLargestCage)
      continue;
    if (const double score = clutter(system.points, system.edges); score > most) {
      std::tie(worst, most) = std::pair(&system, score);
    }
  }
  std::map<int, Vec> fixed;
  if (worst == nullptr) return fixed;
  const std::vector<Vec> view = view_cage(static_cast<int>(worst->points.size()), worst->edges);
  for (const auto& [atom, index] : worst->place) fixed[atom] = view[index];
  return fixed;
}

/// The least cluttered of RDKit's layout, CoordGen's and a cage view. True if it is the last.
bool fresh_layout(const Skeleton& skeleton, std::vector<Vec>& best, const Deadline& deadline) {
  constexpr double kClean = 0.2;
  constexpr std::size_t kCoordGenAtoms = 150;
  best = rdkit::lay_out(skeleton.structure, rdkit::Engine::rdkit);
  double least = clutter(best, skeleton.edges);
  const auto consider = [&](std::vector<Vec> points) {
    normalize(points, skeleton.edges);
    const double score = clutter(points, skeleton.edges);
    if (!(score < least)) return false;
    std::tie(best, least) = std::pair(std::move(points), score);
    return true;
  };
  if (least <= kClean) return false;
  deadline.check();
  if (best.size() <= kCoordGenAtoms && !is_polyhedron(best.size(), skeleton.edges)) {
    consider(rdkit::lay_out(skeleton.structure, rdkit::Engine::coordgen));
  }
  deadline.check();
  const std::map<int, Vec> fixed = cage_positions(skeleton, best);
  if (fixed.size() < best.size()) {
    return !fixed.empty() &&
           consider(rdkit::lay_out(skeleton.structure, rdkit::Engine::rdkit, fixed));
  }
  std::vector<Vec> points;
  points.reserve(fixed.size());
  for (const auto& [atom, point] : fixed) points.push_back(point);
  return consider(std::move(points));
}

/// Fans the hydrogens of `parent` out in the gap between its bonds that has the most room.
void place_hydrogens(const chem::Topology& topology, int parent, std::vector<Vec>& points,
                     std::vector<bool>& placed) {
  constexpr double kLength = 0.68;
  std::vector<double> angles;
  std::vector<int> hydrogens;
  for (const chem::Link link : topology.links(parent)) {
    if (placed[link.atom]) angles.push_back((points[link.atom] - points[parent]).angle());
    if (!placed[link.atom]) hydrogens.push_back(link.atom);
  }
  if (hydrogens.empty()) return;
  const auto count = static_cast<double>(hydrogens.size());
  const bool alone = angles.empty();
  if (alone) angles.push_back(kTurn / 4);
  std::ranges::sort(angles);
  angles.push_back(angles[0] + kTurn);
  const auto spot = [&](std::size_t gap, std::size_t i) {
    const double width = angles[gap + 1] - angles[gap];
    double step = width / (count + (alone && count > 2 ? 0 : 1));
    if (angles.size() > 2) step = std::min(step, kTurn / 6);
    double angle = angles[gap] + width / 2 + step * (static_cast<double>(i) - (count - 1) / 2);
    // The hydrogen of OH is bent, and that of an alkyne is not.
    if (!alone && topology.degree(parent) == 2 && topology.count(parent, BondOrder::three) == 0)
      angle += kTurn / 6;
    return points[parent] + Vec::at_angle(angle) * kLength;
  };
  std::size_t best = 0;
  double most = -1;
  for (std::size_t gap = 0; gap + 1 < angles.size(); ++gap) {
    double room = 1;
    for (std::size_t other = 0; other < points.size(); ++other) {
      if (!placed[other] || static_cast<int>(other) == parent) continue;
      for (std::size_t i = 0; i < hydrogens.size(); ++i)
        room = std::min(room, (spot(gap, i) - points[other]).length());
    }
    room += 0.2 * (angles[gap + 1] - angles[gap]);
    if (room > most) std::tie(best, most) = std::pair(gap, room);
  }
  for (std::size_t i = 0; i < hydrogens.size(); ++i) {
    points[hydrogens[i]] = spot(best, i);
    placed[hydrogens[i]] = true;
  }
}

double median_length(const std::vector<Vec>& points, const Edges& edges) {
  std::vector<double> lengths;
  for (const auto& [a, b] : edges) lengths.push_back((points[a] - points[b]).length());
  std::ranges::sort(lengths);
  return lengths.empty() ? 1 : std::max(1e-6, lengths[lengths.size() / 2]);
}

}  // namespace

double clutter(const std::vector<Vec>& points, const Edges& edges) {
  const auto short_of = [](double value, double wanted) {
    return std::pow(std::max(0.0, 1 - value / wanted), 2);
  };
  std::vector<int> degree(points.size());
  for (const auto& edge : edges) {
    for (const int atom : edge) ++degree[atom];
  }
  double score = 0;
  for (int i = 0; i < std::ssize(points); ++i) {
    for (int j = 0; j < i; ++j) score += 12 * short_of((points[i] - points[j]).length(), 0.75);
    for (const auto& [a, b] : edges) {
      if (a != i && b != i)
        score += 6 * short_of(distance_to_segment(points[i], points[a], points[b]), 0.45);
    }
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Vec a = points[edges[i][0]];
    const Vec b = points[edges[i][1]];
    score += 0.6 * std::pow(std::log(std::max(1e-3, (a - b).length())), 2);
    for (std::size_t j = 0; j < i; ++j) {
      const Vec c = points[edges[j][0]];
      const Vec d = points[edges[j][1]];
      const bool cross = (b - a).cross(c - a) * (b - a).cross(d - a) < -1e-9 &&
                         (d - c).cross(a - c) * (d - c).cross(b - c) < -1e-9;
      if (cross) score += 0.4;
      // An atom between two bonds in one line is easily missed.
      const auto shared = std::ranges::find_first_of(edges[i], edges[j]);
      if (shared == edges[i].end() || degree[*shared] != 2) continue;
      const Vec one = a + b - points[*shared] * 2;
      const Vec other = c + d - points[*shared] * 2;
      if (one.dot(other) < -0.94 * one.length() * other.length()) score += 0.5;
    }
  }
  return score;
}

void normalize(std::vector<Vec>& points, const Edges& edges) {
  const double scale = 1 / median_length(points, edges);
  for (Vec& point : points) point = point * scale;
}

bool lay_out(chem::Structure& structure, const Deadline& deadline) {
  Molecule& molecule = structure.molecule;
  const chem::Topology topology(molecule);
  const Skeleton skeleton(structure, topology);
  std::vector<Vec> points(topology.size());
  std::vector<bool> placed(topology.size());
  std::vector<Vec> heavy;
  const bool keep = !molecule.positions.empty() && chem::is_flat(molecule);
  bool cage = false;
  if (keep) {
    for (const int atom : skeleton.atoms)
      heavy.push_back({molecule.positions[atom][0], molecule.positions[atom][1]});
    const double scale =
        skeleton.edges.empty() ? 1 / 1.2 : 1 / median_length(heavy, skeleton.edges);
    for (std::size_t atom = 0; atom < molecule.positions.size(); ++atom) {
      points[atom] = Vec{molecule.positions[atom][0], molecule.positions[atom][1]} * scale;
      placed[atom] = true;
    }
  } else if (!skeleton.atoms.empty()) {
    cage = fresh_layout(skeleton, heavy, deadline);
    for (std::size_t i = 0; i < heavy.size(); ++i) {
      points[skeleton.atoms[i]] = heavy[i];
      placed[skeleton.atoms[i]] = true;
    }
    for (Bond& bond : molecule.bonds) bond.mark = BondMark::none;
  }
  for (const int atom : skeleton.atoms) place_hydrogens(topology, atom, points, placed);
  molecule.positions.clear();
  molecule.called_3d = false;
  for (const Vec point : points) molecule.positions.push_back({point.x, point.y, 0});
  return cage;
}

}  // namespace wlsym::picture
