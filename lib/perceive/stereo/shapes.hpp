#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "molecule/space.hpp"
#include "perceive/namespace.hpp"

namespace wlsym::perceive {

/// The rows of the table in shapes.cpp.
enum class Shape : std::uint8_t {
  tetrahedron,
  face,  ///< an atom of a π ligand, with the metal as its fourth
  double_bond,
  amide,
  allene,
  axis,
  t_shape,
  square,
  seesaw,
  bipyramid,
  pyramid,
  octahedron,
};

inline constexpr int kLonePair = -1;
/// The vertex at each place of a shape. Places that the shape lacks hold kLonePair too.
using Ligands = std::array<int, 6>;
/// For each place, the place whose ligand comes there.
using Places = std::array<std::uint8_t, 6>;

/// A shape, with the group that follows from its points.
struct Solid {
  struct Motion {
    Places places;
    bool proper;  ///< a rotation does it
  };

  std::string_view name;
  std::vector<Vector> points;
  bool two_ends = false;     ///< places 0 and 1 are on one atom, and 2 and 3 on another
  std::vector<int> drawn{};  ///< the angle of each place in a drawing, in degrees, if it needs one
  std::vector<Motion> motions{};  ///< the identity first
  std::vector<Places> cosets{};   ///< one order for each way to put distinct ligands on it
  bool chiral = false;            ///< some motion is no rotation, so a mirror can change it

  [[nodiscard]] int size() const { return static_cast<int>(points.size()); }
  [[nodiscard]] bool opposite(int a, int b) const;
};

const Solid& solid(Shape shape);

/// Whether it has two arrangements, which a swap of places 0 and 1 turns into each other.
inline bool is_binary(Shape shape) { return shape < Shape::t_shape; }

Ligands moved(const Ligands& ligands, const Places& places);

/// The least of the orders that a rotation gives.
Ligands least_rotation(Shape shape, const Ligands& ligands);

/// One order for each way to put the ligands on a center's places.
std::vector<Ligands> arrangements(Shape shape, const Ligands& ligands);

/// +1 if the first four of `to` are an even permutation of those of `from`, -1 if odd, else 0.
int parity(Ligands from, const Ligands& to);

/// The arrangement that is nearest to some real directions.
struct Fit {
  Shape shape;
  Ligands ligands;
  double misfit;  ///< the RMS error of the angles, in degrees
};
/// Of directions that come in the order of the places.
double misfit(Shape shape, std::span<const Vector> directions);
Fit fit_shape(Shape shape, const Ligands& ligands, std::span<const Vector> directions);

}  // namespace wlsym::perceive
