#pragma once

#include <array>
#include <vector>

#include "molecule/plane.hpp"
#include "perceive/structure.hpp"
#include "wlsym/graph.hpp"

namespace wlsym::picture {

using Edges = std::vector<std::array<int, 2>>;
/// A position for each atom of a Skeleton, with bonds of about length 1.
using Points = std::vector<Vec>;

// In bonds. Two marks touch when their atoms are nearer, and a mark touches a bond.
inline constexpr double kAtomRoom = 0.75;
inline constexpr double kBondRoom = 0.45;

/// Some connected atoms of a structure, numbered from 0, and what a good drawing of them is like.
struct Skeleton {
  struct Angle {
    std::array<int, 3> atoms;
    double wanted;
  };
  struct Sides {
    std::array<int, 4> atoms;  ///< a path through a stated double bond
    bool cis;
  };

  Skeleton(const perceive::Structure& structure, std::vector<int> chosen);

  [[nodiscard]] int size() const { return static_cast<int>(atoms.size()); }
  /// Whether its two bonds lie in a line.
  [[nodiscard]] bool is_linear(int atom) const;

  /// Up to this length a bond looks ordinary. Readers are used to longer ones at a metal.
  [[nodiscard]] double longest(int a, int b) const;

  std::vector<int> atoms;  ///< their numbers in the structure, rising
  std::vector<int> elements{};
  std::vector<wl::VertexColor> colors{};  ///< equal for atoms that may lie alike
  Edges edges{};
  std::vector<std::vector<int>> neighbors{};
  std::vector<bool> in_ring{};  ///< of each edge
  /// Each atom's ring system, named by its least atom. An atom in no ring is one alone.
  std::vector<int> system{};
  std::vector<std::vector<int>> rings{};  ///< of up to eight atoms, without chords or metals
  std::vector<Angle> angles{};
  std::vector<Sides> sides{};
};

/// The small rings of a molecule that have no chord and no metal, each in order.
std::vector<std::vector<int>> small_rings(const molecule::Topology& topology);

/// How hard a drawing is to read, by its atoms and bonds that come too close. 0 for a clean one.
double clutter(const Points& points, const Edges& edges);

/// The same with its bent angles, and far more for a double bond on the wrong side.
double ugliness(const Skeleton& skeleton, const Points& points);

/// Their mean distance from their middle.
double reach_of(const Points& points);

/// Scales the points so that the median edge has length 1, and returns the factor.
double normalize(Points& points, const Edges& edges);

}  // namespace wlsym::picture
