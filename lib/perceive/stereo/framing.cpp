#include "perceive/stereo/framing.hpp"

#include <algorithm>
#include <cassert>

#include "perceive/atom_graph.hpp"
#include "wl/graph_ops.hpp"

namespace wlsym::perceive {
namespace {

/// What an added vertex is. A frame goes by its shape and its Hand, below these.
constexpr int kMirror = 255;
constexpr int kState = 254;
constexpr int kTagBits = 40;  // of a unit; the torsion of a slow ring lies above them

/// Whether a rotation or a reflection gives a frame. Where mirroring is allowed, a link says that.
enum class Hand { proper, improper, linked, count };

constexpr int frame_kind(Shape shape, Hand hand) {
  return static_cast<int>(shape) * static_cast<int>(Hand::count) + static_cast<int>(hand);
}
static_assert(frame_kind(Shape::octahedron, Hand::linked) < kState);

/// From the top: a bit that is clear in every atom's color, the tag, and 8 bits of the kind. A tag
/// other than 0 is that of one unit, and so holds it in place.
constexpr wl::VertexColor color_of(wl::VertexColor tag, int kind) {
  return wl::VertexColor{1} << 63 | tag << 8 | kind;
}

}  // namespace

Framing::Framing(const StereoGraph& stereo, Stereo mode, bool mirrored)
    : stereo_(stereo), mode_(mode), mirrored_(mirrored), colors_(stereo.base().vertex_colors()) {
  edges_.reserve(8 * colors_.size());
  wl::append_edges(stereo.base(), 0, edges_);
}

void Framing::add(std::size_t unit, int state, bool pinned) {
  const StereoUnit& own = stereo_.units()[unit];
  for (const StereoElement& element : own.elements)
    add_frames(state == 0 ? element : own.in_state(element, state), pinned ? unit + 1 : 0, -1);
}

int Framing::add_states(std::size_t unit, Hold hold) {
  const StereoUnit& own = stereo_.units()[unit];
  assert(own.state_count() <= kMostStates);
  const int first = static_cast<int>(colors_.size());
  for (int state = 0; state < own.state_count(); ++state) {
    const std::size_t tag = (unit + 1) * kMostStates + (hold == Hold::state ? state : 0);
    add_vertex(hold == Hold::nothing ? 0 : tag, kState);
  }
  for (int state = 0; state < own.state_count(); ++state) {
    for (const StereoElement& element : own.elements)
      add_frames(own.in_state(element, state), 0, first + state);
  }
  return first;
}

int Framing::add_states(std::size_t unit, const StereoElement& element) {
  const StereoUnit& own = stereo_.units()[unit];
  const int first = static_cast<int>(colors_.size());
  for (int state = 0; state < own.state_count(); ++state) add_vertex(0, kState);
  for (int state = 0; state < own.state_count(); ++state)
    add_frames(own.in_state(element, state), 0, first + state);
  return first;
}

int Framing::add_hands() {
  if (mirror_ < 0) {
    mirror_ = add_vertex(0, kMirror);
    add_vertex(0, kMirror);
  }
  return mirror_;
}

Isomer Framing::solve(wl::Labeling labeling) && {
  return stereo_.model().solve({std::move(colors_), edges_}, labeling);
}

int Framing::add_vertex(wl::VertexColor tag, int kind) {
  colors_.push_back(color_of(tag, kind));
  return static_cast<int>(colors_.size()) - 1;
}

void Framing::add_frames(const StereoElement& element, std::size_t tag, int state_vertex) {
  if (stereo_.model().loose_rotors && element.shape == Shape::tetrahedron && state_vertex < 0 &&
      stereo_.is_rotor(element.ends[0]))
    return;
  const Solid& shape = solid(element.shape);
  const bool may_mirror = mode_ == Stereo::achiral && shape.chiral;
  if (may_mirror) add_hands();
  Ligands ranks = element.ligands;
  for (int& rank : ranks) rank = rank == kLonePair ? -1 : stereo_.constitution()[rank];
  const auto sort_key = [&](const Solid::Motion& motion) {
    return std::pair(stereo_.constitution()[element.end_of(motion.places[0])],
                     moved(ranks, motion.places));
  };
  auto least = sort_key(shape.motions[0]);
  sorting_.clear();
  for (const Solid::Motion& motion : shape.motions) {
    const auto key = sort_key(motion);
    if (key > least) continue;
    if (key != least) sorting_.clear();
    least = key;
    sorting_.push_back(motion);
  }

  for (const Solid::Motion& motion : sorting_) {
    const Hand hand = shape.chiral && motion.proper == mirrored_ ? Hand::improper : Hand::proper;
    const int frame = add_vertex(wl::VertexColor(element.torsion) << kTagBits | tag,
                                 frame_kind(element.shape, may_mirror ? Hand::linked : hand));
    // Each role has a color of its own, whether or not this frame has a vertex for it.
    wl::Color role = kFirstFreeColor;
    const auto link = [&](int to) {
      if (to >= 0) edges_.push_back({frame, to, role, role});
      ++role;
    };
    std::ranges::for_each(moved(element.ligands, motion.places), link);
    link(element.end_of(motion.places[0]));
    link(may_mirror ? mirror_ + static_cast<int>(hand) : -1);
    link(state_vertex);
  }
}

bool is_chiral(const Isomer& isomer) {
  const std::vector<wl::VertexColor>& colors = isomer.graph.vertex_colors();
  const auto mirror = std::ranges::find(colors, color_of(0, kMirror)) - colors.begin();
  return mirror < std::ssize(colors) && isomer.orbits[mirror] != isomer.orbits[mirror + 1];
}

}  // namespace wlsym::perceive
