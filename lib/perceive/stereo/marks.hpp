#pragma once

#include <map>

#include "perceive/stereo/coordinates.hpp"

namespace wlsym::perceive {

/// Several readings of one sign.
struct Votes {
  bool plus = false;
  bool minus = false;

  void add(int sign) {
    plus |= sign > 0;
    minus |= sign < 0;
  }
  [[nodiscard]] int sign() const { return (plus ? 1 : 0) - (minus ? 1 : 0); }
};

/// Reads binary elements: from 3D coordinates, or else from wedges, 2D geometry and stated marks.
class Marks {
 public:
  Marks(const Topology& topology, const Coordinates& coordinates);

  Votes read(const StereoElement& element);
  /// Whether the marks put the ring on opposite sides of a double bond in a small ring.
  [[nodiscard]] bool trans_in_ring(const StereoElement& element) const;
  /// Whether slashes or the like give the sides of a double bond. Coordinates do not count.
  [[nodiscard]] bool states_sides(const StereoElement& element) const;
  /// The atoms whose `@` or twist has fitted no element so far.
  [[nodiscard]] std::vector<int> unused() const;

 private:
  [[nodiscard]] const Bond* ligand_bond(const StereoElement& element, int place) const;
  [[nodiscard]] bool left_open(const StereoElement& element) const;
  void read_handedness(const StereoElement& element, Votes& votes);
  void read_twist(const StereoElement& element, Votes& votes);
  void read_wedges(const StereoElement& element, Votes& votes) const;
  void read_sides(const StereoElement& element, Votes& votes) const;

  const Topology& topology_;
  const Coordinates& coordinates_;
  std::map<int, std::array<int, 4>> handedness_;
  std::multimap<std::array<int, 2>, CisTrans> cis_trans_;  // by rising ends
  std::multimap<std::array<int, 2>, Twist> twists_;
};

/// The atom that bears the `@` of a tetrahedron or an allene.
int marked_atom(const Topology& topology, const StereoElement& element);

}  // namespace wlsym::perceive
