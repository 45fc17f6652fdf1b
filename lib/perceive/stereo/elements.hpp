#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>
#include <vector>

#include "molecule/elements.hpp"
#include "molecule/topology.hpp"
#include "perceive/stereo/shapes.hpp"

namespace wlsym::perceive {

/// A shape and the ligands at its places. Orders that a rotation of the shape turns into each other
/// are one arrangement.
struct StereoElement {
  Shape shape;
  std::array<int, 2> ends;  ///< a center twice
  Ligands ligands;
  bool stated = false;       ///< the input gives this arrangement
  std::vector<int> chain{};  ///< the bonds from end to end
  /// It lasts long enough for NMR, but makes no stereoisomer, so no file and no picture states it.
  bool fleeting = false;
  int torsion = 0;  ///< in a slow ring, which of the angles that its equivalent paths have, from 1

  /// The atom that bears the ligand at this place.
  [[nodiscard]] int end_of(int place) const { return ends[place < 2 ? 0 : 1]; }
  void add_ends(std::vector<int>& atoms) const {
    atoms.insert(atoms.end(), ends.begin(), ends.end());
  }
  /// Whether a mirror can change it.
  [[nodiscard]] bool chiral() const { return solid(shape).chiral; }
  /// For a binary shape: keeps the arrangement for +1, and takes the other for -1.
  void orient(int sign) {
    assert(is_binary(shape));
    if (sign < 0) std::swap(ligands[0], ligands[1]);
  }
  void mirror() {
    if (!chiral()) return;
    if (is_binary(shape)) return orient(-1);
    ligands = moved(ligands,
                    std::ranges::find(solid(shape).motions, false, &Solid::Motion::proper)->places);
  }
};

inline constexpr int kMostStates = 32;  ///< an octahedron has 30

/// Elements that change only together. Each way that they can lie is a state, and they lie in the
/// first.
struct StereoUnit {
  enum Status {
    known,
    unmarked,
    relative,  ///< drawn, but in a stereo group
    labile,    ///< a sample holds all its states, as the rotamers of an amide
  };

  std::vector<StereoElement> elements;
  Status status = unmarked;
  std::vector<Ligands> states{};  ///< of one element that is not binary

  [[nodiscard]] int state_count() const {
    return states.empty() ? 2 : static_cast<int>(states.size());
  }
  [[nodiscard]] StereoElement in_state(StereoElement element, int state) const {
    assert(state >= 0 && state < state_count());
    if (!states.empty()) element.ligands = states[state];
    if (states.empty() && state == 1) element.orient(-1);
    return element;
  }
};

/// Whether it is a pyramid of the first row, which turns inside out unless rings hold it.
inline bool can_invert(const Topology& topology, const StereoElement& element) {
  return element.shape == Shape::tetrahedron && topology.degree(element.ends[0]) == 3 &&
         topology.element(element.ends[0]) <= kFluorine;
}

/// The neighbors of an atom with at most six, and then lone pairs.
inline Ligands ligands_of(const Topology& topology, int atom) {
  Ligands ligands{};
  ligands.fill(kLonePair);
  for (int count = 0; const Link link : topology.links(atom)) ligands.at(count++) = link.atom;
  return ligands;
}

}  // namespace wlsym::perceive
