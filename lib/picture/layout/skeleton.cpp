#include "picture/layout/skeleton.hpp"

#include <algorithm>
#include <map>

#include "molecule/elements.hpp"
#include "molecule/rings.hpp"
#include "wl/union_find.hpp"

namespace wlsym::picture {
namespace {

constexpr wl::VertexColor kLinear = 1 << 8;
constexpr double kHiddenAtom = 1.5;  // more than a symmetry is worth

bool is_metal(const Skeleton& skeleton, int atom) {
  return molecule::is_metal(skeleton.elements[atom]);
}

/// Those of regular polygons in small rings, and what is left shared out evenly.
void add_angles(Skeleton& skeleton, const molecule::Topology& topology) {
  std::map<std::array<int, 3>, double> in_rings;
  for (const std::vector<int>& ring : skeleton.rings) {
    const std::size_t n = ring.size();
    for (std::size_t i = 0; i < n; ++i) {
      const auto [a, b] = std::minmax(ring[(i + n - 1) % n], ring[(i + 1) % n]);
      in_rings.try_emplace({a, ring[i], b}, kTurn / 2 - kTurn / static_cast<double>(n));
    }
  }
  for (int atom = 0; atom < skeleton.size(); ++atom) {
    std::vector<int> around = skeleton.neighbors[atom];
    std::erase_if(around, [&](int other) { return is_metal(skeleton, other); });
    if (is_metal(skeleton, atom)) continue;
    std::vector<std::array<int, 3>> free;
    double left = kTurn;
    for (const int a : around) {
      for (const int b : around) {
        if (a >= b) continue;
        const auto ring = in_rings.find({a, atom, b});
        if (ring == in_rings.end()) {
          free.push_back({a, atom, b});
          continue;
        }
        skeleton.angles.push_back({ring->first, ring->second});
        left -= ring->second;
      }
    }
    const bool linear = topology.degree(atom) == 2 &&
                        skeleton.elements[atom] <= molecule::kOxygen &&
                        topology.valence(atom) - topology.molecule().atoms[atom].hydrogens >= 4;
    for (const std::array<int, 3>& atoms : free) {
      if (around.size() == 2) skeleton.angles.push_back({atoms, linear ? kTurn / 2 : kTurn / 3});
      if (around.size() == 3)
        skeleton.angles.push_back({atoms, left / static_cast<double>(free.size())});
    }
  }
}

void add_sides(Skeleton& skeleton, const perceive::Structure& structure,
               const std::vector<int>& place) {
  const auto own = [&](int atom) { return atom < 0 ? -1 : place[atom]; };
  for (const perceive::StereoElement& element : structure.stereo) {
    if (element.shape != perceive::Shape::double_bond) continue;
    const int near = own(element.ligands[0]) < 0 ? 1 : 0;
    const int far = own(element.ligands[2]) < 0 ? 3 : 2;
    const std::array atoms{own(element.ligands[near]), own(element.ends[0]), own(element.ends[1]),
                           own(element.ligands[far])};
    if (std::ranges::min(atoms) >= 0) skeleton.sides.push_back({atoms, (near + far) % 2 == 0});
  }
}

}  // namespace

std::vector<std::vector<int>> small_rings(const molecule::Topology& topology) {
  constexpr std::size_t kLargestRing = 8;
  const std::vector<bool> in_ring = topology.ring_bonds();
  std::vector<std::vector<int>> rings;
  for (int start = 0; start < topology.size(); ++start) {
    const auto allowed = [&](int atom) {
      return atom >= start && !molecule::is_metal(topology.element(atom)) &&
             topology.element(atom) != 0 && topology.degree(atom) - topology.hydrogens(atom) <= 5;
    };
    molecule::for_each_ring(
        topology, in_ring, start, kLargestRing, allowed, [&](const std::vector<int>& ring) {
          // A ring is a mere rim if a short path cuts across it.
          for (std::size_t i = 0; i < ring.size(); ++i) {
            for (std::size_t j = i + 2; j < ring.size() && j + 2 <= i + ring.size(); ++j) {
              const bool far = j - i > 2 && i + ring.size() - j > 2;
              const auto joins = [&](molecule::Link link) {
                return link.atom == ring[j] ||
                       (far && !molecule::is_metal(topology.element(link.atom)) &&
                        topology.element(link.atom) != 0 &&
                        topology.bond_between(link.atom, ring[j]) >= 0);
              };
              if (std::ranges::any_of(topology.links(ring[i]), joins)) return;
            }
          }
          rings.push_back(ring);
        });
  }
  std::ranges::stable_sort(rings, {}, &std::vector<int>::size);
  return rings;
}

Skeleton::Skeleton(const perceive::Structure& structure, std::vector<int> chosen)
    : atoms(std::move(chosen)), neighbors(atoms.size()) {
  const Molecule& whole = structure.molecule;
  std::vector<int> place(whole.atoms.size(), -1);
  Molecule own;
  for (const int atom : atoms) {
    place[atom] = static_cast<int>(own.atoms.size());
    own.atoms.push_back(whole.atoms[atom]);
    elements.push_back(whole.atoms[atom].element);
    colors.push_back(whole.atoms[atom].element);
  }
  for (const Bond& bond : whole.bonds) {
    const auto [a, b] = std::array{place[bond.from], place[bond.to]};
    if (a < 0 || b < 0) continue;
    own.bonds.push_back({a, b, bond.order});
    edges.push_back({a, b});
    neighbors[a].push_back(b);
    neighbors[b].push_back(a);
  }
  const molecule::Topology topology(own);
  in_ring = topology.ring_bonds();
  wl::UnionFind systems(atoms.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (in_ring[i]) systems.unite(edges[i][0], edges[i][1]);
  }
  for (int atom = 0; atom < size(); ++atom) system.push_back(systems.find(atom));
  rings = small_rings(topology);
  add_angles(*this, topology);
  add_sides(*this, structure, place);
  for (const Angle& angle : angles) {
    if (angle.wanted == kTurn / 2 && neighbors[angle.atoms[1]].size() == 2)
      colors[angle.atoms[1]] |= kLinear;
  }
}

bool Skeleton::is_linear(int atom) const { return (colors[atom] & kLinear) != 0; }

double Skeleton::longest(int a, int b) const {
  return is_metal(*this, a) || is_metal(*this, b) ? 1.65 : 1.45;
}

double clutter(const Points& points, const Edges& edges) {
  const auto short_of = [](double value, double wanted) {
    return std::pow(std::max(0.0, 1 - value / wanted), 2);
  };
  std::vector<int> degree(points.size());
  for (const auto& edge : edges) {
    for (const int atom : edge) ++degree[atom];
  }
  std::vector<Box> boxes;
  boxes.reserve(edges.size());
  for (const auto& [a, b] : edges) boxes.push_back(Box::around(std::array{points[a], points[b]}));
  double score = 0;
  for (int i = 0; i < std::ssize(points); ++i) {
    for (int j = 0; j < i; ++j) {
      if (const Vec way = points[i] - points[j]; way.dot(way) < kAtomRoom * kAtomRoom)
        score += 12 * short_of(way.length(), kAtomRoom);
    }
    for (std::size_t edge = 0; const auto& [a, b] : edges) {
      if (boxes[edge++].gap({points[i], points[i]}) < kBondRoom && a != i && b != i)
        score += 6 * short_of(distance_to_segment(points[i], points[a], points[b]), kBondRoom);
    }
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Vec a = points[edges[i][0]];
    const Vec b = points[edges[i][1]];
    score += 0.6 * std::pow(std::log(std::max(1e-3, (a - b).length())), 2);
    for (std::size_t j = 0; j < i; ++j) {
      if (boxes[i].gap(boxes[j]) > 0) continue;
      const Vec c = points[edges[j][0]];
      const Vec d = points[edges[j][1]];
      const auto is_tip = [&](int atom) { return degree[atom] == 1; };
      const bool twig =
          std::ranges::any_of(edges[i], is_tip) || std::ranges::any_of(edges[j], is_tip);
      if (crosses(a, b, c, d)) score += twig ? 1.5 : 0.5;
      // An atom between two bonds in one line is easily missed.
      const auto shared = std::ranges::find_first_of(edges[i], edges[j]);
      if (shared == edges[i].end() || degree[*shared] != 2) continue;
      const Vec one = a + b - points[*shared] * 2;
      const Vec other = c + d - points[*shared] * 2;
      if (one.dot(other) < -0.94 * one.length() * other.length()) score += kHiddenAtom;
    }
  }
  return score;
}

double ugliness(const Skeleton& skeleton, const Points& points) {
  double score = clutter(points, skeleton.edges);
  // A cage may need a long bond, or one that crosses another of its own. Nothing else does.
  for (std::size_t edge = 0; edge < skeleton.edges.size(); ++edge) {
    const int from = skeleton.edges[edge][0];
    const Vec a = points[from];
    const Vec b = points[skeleton.edges[edge][1]];
    const bool in_ring = skeleton.in_ring[edge];
    const double stretch =
        std::max(0.0, (a - b).length() - skeleton.longest(from, skeleton.edges[edge][1]));
    score += (in_ring ? 0.3 : 1) * (1.5 * stretch + 4 * stretch * stretch);
    for (std::size_t other = 0; other < edge; ++other) {
      const auto [c, d] = skeleton.edges[other];
      const bool in_one_cage =
          in_ring && skeleton.in_ring[other] && skeleton.system[c] == skeleton.system[from];
      const bool aside = std::max(points[c].x, points[d].x) < std::min(a.x, b.x) ||
                         std::min(points[c].x, points[d].x) > std::max(a.x, b.x);
      if (!in_one_cage && !aside && crosses(a, b, points[c], points[d])) score += 2.5;
    }
  }
  for (const auto& [atoms, wanted] : skeleton.angles) {
    const Vec a = points[atoms[0]] - points[atoms[1]];
    const Vec b = points[atoms[2]] - points[atoms[1]];
    const double off = (std::abs(std::atan2(a.cross(b), a.dot(b))) - wanted) / (kTurn / 6);
    // A line that should be straight is no fault of the drawing.
    score += 0.4 * off * off - (wanted == kTurn / 2 && std::abs(off) < 0.3 ? kHiddenAtom : 0);
  }
  // A branch does not belong inside a ring, however much room it has there.
  for (const std::vector<int>& ring : skeleton.rings) {
    Vec middle;
    for (const int atom : ring)
      middle = middle + points[atom] * (1.0 / static_cast<double>(ring.size()));
    const double radius = (points[ring[0]] - middle).length();
    for (int atom = 0; atom < skeleton.size(); ++atom) {
      const Vec way = points[atom] - middle;
      if (way.dot(way) < radius * radius && skeleton.system[atom] != skeleton.system[ring[0]])
        score += 1;
    }
  }
  // Letters need more room than corners.
  const auto lettered_tip = [&](int atom) {
    return skeleton.neighbors[atom].size() == 1 && skeleton.elements[atom] != molecule::kCarbon;
  };
  for (int a = 0; a < skeleton.size(); ++a) {
    if (!lettered_tip(a)) continue;
    for (int b = 0; b < skeleton.size(); ++b) {
      const bool letters = lettered_tip(b) && skeleton.neighbors[a] != skeleton.neighbors[b];
      const double room = letters ? 1.4 : 0.97;
      if (const Vec way = points[a] - points[b]; a != b && way.dot(way) < room * room)
        score += (letters ? 0.3 : 1.5) * (room - way.length());
    }
  }
  for (const auto& [atoms, cis] : skeleton.sides) {
    const Vec axis = (points[atoms[2]] - points[atoms[1]]).unit();
    const double product = axis.cross(points[atoms[0]] - points[atoms[1]]) *
                           axis.cross(points[atoms[3]] - points[atoms[2]]);
    if (product * (cis ? 1 : -1) < 0.1) score += 50;
  }
  return std::isfinite(score) ? score : 1e300;
}

double reach_of(const Points& points) {
  const Vec middle = mean(points);
  double sum = 0;
  for (const Vec point : points) sum += (point - middle).length();
  return sum / static_cast<double>(points.size());
}

double normalize(Points& points, const Edges& edges) {
  std::vector<double> lengths;
  for (const auto& [a, b] : edges) lengths.push_back((points[a] - points[b]).length());
  std::ranges::sort(lengths);
  const double median = lengths.empty() ? 1 : std::max(1e-6, lengths[lengths.size() / 2]);
  for (Vec& point : points) point = point * (1 / median);
  return 1 / median;
}

}  // namespace wlsym::picture
