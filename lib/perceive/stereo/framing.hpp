#pragma once

#include <vector>

#include "perceive/atom_graph.hpp"
#include "perceive/stereo/graph.hpp"

namespace wlsym::perceive {

/// Adds stereo units to a molecule's graph, as extra vertices.
///
/// A frame is an order of an element's ligands that a motion of its shape gives, and that sorts
/// them best by constitution. Each frame is a vertex, joined to the ligands by their places, and
/// colored by whether the motion is a rotation. Where mirroring is allowed, that is a link to one
/// of two like vertices instead, which an automorphism may swap. docs/stereo-graph.md draws one.
class Framing {
 public:
  /// What automorphisms may do with a unit that is added in all its states.
  enum class Hold {
    nothing,
    place,  ///< it stays where it is, but its states may change places
    state,  ///< not even that
  };

  /// With `mirrored`, of the molecule's mirror image.
  Framing(const StereoGraph& stereo, Stereo mode, bool mirrored = false);

  /// With `pinned`, no automorphism takes the unit to another.
  void add(std::size_t unit, int state, bool pinned = false);
  /// With a vertex for each state. Returns the first of them.
  int add_states(std::size_t unit, Hold hold);

  /// The same for one of its elements alone, which nothing holds.
  int add_states(std::size_t unit, const StereoElement& element);

  /// Joins two atoms that have no bond, such as the partners of a reaction.
  void join(int a, int b) { edges_.push_back({a, b, kFirstFreeColor, kFirstFreeColor}); }
  /// The two vertices that a mirror swaps. Returns the first.
  int add_hands();

  Isomer solve(wl::Labeling labeling) &&;

 private:
  int add_vertex(wl::VertexColor tag, int kind);
  void add_frames(const StereoElement& element, std::size_t tag, int state_vertex);

  const StereoGraph& stereo_;
  Stereo mode_;
  bool mirrored_;
  std::vector<wl::VertexColor> colors_;
  std::vector<wl::Edge> edges_;
  int mirror_ = -1;                     // the first of the two signs
  std::vector<Solid::Motion> sorting_;  // scratch: the motions that sort an element's ligands best
};

/// For an isomer that was framed with Stereo::achiral: whether it differs from its mirror image.
bool is_chiral(const Isomer& isomer);

}  // namespace wlsym::perceive
