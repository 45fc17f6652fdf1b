#include "symmetry/stereo/graph.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <set>
#include <utility>

#include "symmetry/atom_graph.hpp"
#include "wl/graph_ops.hpp"
#include "wl/labels.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::chem {
namespace {

/// The members i for which {i} is a sum of `rows` over GF(2).
std::vector<int> unit_vectors_in_span(const std::vector<std::set<int>>& rows, std::size_t size) {
  std::vector<std::set<int>> by_pivot(size);
  const auto reduce = [&](std::set<int> row) {
    while (!row.empty() && !by_pivot[*row.begin()].empty()) {
      for (const int i : by_pivot[*row.begin()]) {
        if (row.erase(i) == 0) row.insert(i);
      }
    }
    return row;
  };
  for (const std::set<int>& row : rows) {
    std::set<int> rest = reduce(row);
    if (!rest.empty()) by_pivot[*rest.begin()] = std::move(rest);
  }
  std::vector<int> members;
  for (int i = 0; i < static_cast<int>(size); ++i) {
    if (!by_pivot[i].empty() && reduce({i}).empty()) members.push_back(i);
  }
  return members;
}

}  // namespace

class StereoGraph::Builder {
 public:
  Builder(const StereoGraph& owner, Stereo mode)
      : owner_(owner), mode_(mode), colors_(owner.base_.vertex_colors()) {
    edges_.reserve(8 * colors_.size());
    wl::append_edges(owner.base_, 0, edges_);
  }

  /// Adds a unit with its signs times `flip`. Units with different tags never map to each other.
  void add(std::size_t unit, int flip, std::size_t tag = 0) {
    const bool mirrors = mode_ == Stereo::achiral && owner_.units()[unit].elements[0].chiral();
    if (mirrors && mirror_ < 0) mirror_ = add_signs(0);
    add_frames(unit, flip, tag, mirrors ? mirror_ : -1);
  }

  /// Adds a unit that stays in place but may flip alone. Returns the first of its two signs.
  int add_flippable(std::size_t unit) {
    const int signs = add_signs(unit + 1);
    add_frames(unit, 1, 0, signs);
    return signs;
  }

  Isomer solve(wl::Labeling labeling) && {
    return owner_.model_.solve({std::move(colors_), edges_}, labeling);
  }

 private:
  /// The top bit is clear in every atom's color.
  int add_vertex(std::size_t tag, int kind) {
    colors_.push_back(wl::VertexColor{1} << 63 | tag << 8 | kind);
    return static_cast<int>(colors_.size()) - 1;
  }

  int add_signs(std::size_t tag) {
    add_vertex(tag, 255);
    return add_vertex(tag, 255) - 1;
  }

  void add_frames(std::size_t unit, int flip, std::size_t tag, int signs) {
    const int kind = owner_.units()[unit].elements[0].kind;
    for (const Frame& frame : owner_.frames_[unit]) {
      const int minus = frame.sign * flip < 0 ? 1 : 0;
      const int vertex = add_vertex(tag, 4 * kind + (signs < 0 ? minus : 2));
      wl::Color color = kFirstFreeColor;
      for (const int to : {frame.ligands[0], frame.ligands[1], frame.ligands[2], frame.ligands[3],
                           frame.end, signs < 0 ? -1 : signs + minus}) {
        if (to >= 0) edges_.push_back({vertex, to, color, color});
        ++color;
      }
    }
  }

  const StereoGraph& owner_;
  Stereo mode_;
  std::vector<wl::VertexColor> colors_;
  std::vector<wl::Edge> edges_;
  int mirror_ = -1;
};

StereoGraph::StereoGraph(const Topology& topology, const wl::ColoredGraph& base, const Model& model,
                         std::vector<std::string>& warnings)
    : base_(base), model_(model), orbit_size_(base.size()) {
  const wl::Solved plain = model.solve(base, wl::Labeling::canonical);
  sound_ = plain.sound;
  if (model.goal != Goal::graph)
    constitution_proof_ = wl::prove({&plain, 1}, base.size(), model.deadline);
  constitution_ = wl::orbit_ranks(plain.group);
  stereo_ = perceive_stereo(topology, constitution_, model, warnings);
  for (const int rank : constitution_) ++orbit_size_[rank];
  const auto rank = [&](int atom) { return atom == kLonePair ? -1 : constitution_[atom]; };
  for (const StereoUnit& unit : stereo_.units) {
    std::vector<Frame>& frames = frames_.emplace_back();
    for (const StereoElement& element : unit.elements) {
      const std::size_t first = frames.size();
      std::array<int, 5> least{std::numeric_limits<int>::max()};
      Ligands places{0, 1, 2, 3};
      do {
        if (element.kind != StereoElement::tetrahedron && places[0] / 2 != places[1] / 2) continue;
        Frame frame{element.ends[places[0] / 2], {}, 0};
        std::array<int, 5> key{rank(frame.end)};
        for (int i = 0; i < 4; ++i)
          key[i + 1] = rank(frame.ligands[i] = element.ligands[places[i]]);
        if (key > least) continue;
        if (std::exchange(least, key) != key) frames.resize(first);
        frame.sign = element.sign * parity(places, {0, 1, 2, 3});
        frames.push_back(frame);
      } while (std::next_permutation(places.begin(), places.end()));
    }
  }
  find_open_units();
}

/// Whether every automorphism leaves the unit in place and unflipped.
bool StereoGraph::is_rigid(std::size_t unit) const {
  return frames_[unit].size() == units()[unit].elements.size() &&
         std::ranges::all_of(frames_[unit], [&](const Frame& frame) {
           return orbit_size_[constitution_[frame.end]] == 1;
         });
}

/// Whether the unit is a lone element with two like terminal ligands side by side, as in CH2.
bool StereoGraph::has_twins(std::size_t unit) const {
  if (units()[unit].elements.size() > 1) return false;
  const StereoElement& element = units()[unit].elements[0];
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < i; ++j) {
      const int a = element.ligands[i];
      const int b = element.ligands[j];
      if (a != kLonePair && b != kLonePair && constitution_[a] == constitution_[b] &&
          base_.arcs(a).size() == 1 && element.ends[i / 2] == element.ends[j / 2]) {
        return true;
      }
    }
  }
  return false;
}

/// A unit without a sign is free, not open, if some automorphism flips it and disturbs nothing but
/// free units. Its two signs then differ only in which ligand is called which.
void StereoGraph::find_open_units() {
  for (std::size_t unit = 0; unit < units().size(); ++unit) {
    if (!units()[unit].known && !has_twins(unit)) open_.push_back(unit);
  }
  while (!std::ranges::all_of(open_, [&](std::size_t unit) { return is_rigid(unit); })) {
    Builder builder(*this, Stereo::chiral);
    for (std::size_t unit = 0; unit < units().size(); ++unit) {
      if (units()[unit].known) builder.add(unit, 1);
    }
    std::vector<int> sign_vertices;
    sign_vertices.reserve(open_.size());
    for (const std::size_t unit : open_) sign_vertices.push_back(builder.add_flippable(unit));
    const Isomer held = std::move(builder).solve(wl::Labeling::any);
    sound_ &= held.sound;
    std::vector<std::set<int>> flips;
    for (const wl::Permutation& generator : held.group.generators) {
      std::set<int>& flipped = flips.emplace_back();
      for (const wl::Move move : generator) {
        const auto at = std::ranges::lower_bound(sign_vertices, move.from);
        if (at == sign_vertices.end() || *at != move.from) continue;
        flipped.insert(static_cast<int>(at - sign_vertices.begin()));
      }
    }
    const std::vector<int> free = unit_vectors_in_span(flips, open_.size());
    if (free.empty()) break;
    for (const int index : free) open_[index] = units().size();
    std::erase(open_, units().size());
  }
}

Isomers StereoGraph::isomers(Stereo mode, wl::Labeling labeling) const {
  std::vector<std::size_t> varied = open_;
  std::erase_if(varied, [&](std::size_t unit) { return is_rigid(unit); });
  // With `pinned`, each varied unit stays in place, so the group suits every stereoisomer.
  Isomers result{.list = {}, .sound = sound_};
  const auto build = [&](std::uint64_t choice, bool pinned) {
    Builder builder(*this, mode);
    for (std::size_t unit = 0, next = 0; unit < units().size(); ++unit) {
      if (next == varied.size() || varied[next] != unit) {
        builder.add(unit, 1);
        continue;
      }
      const std::uint64_t bits = next < 64 ? choice : wl::mix(choice, next / 64);
      builder.add(unit, (bits >> next % 64 & 1) != 0 ? -1 : 1, pinned ? unit + 1 : 0);
      ++next;
    }
    Isomer isomer = std::move(builder).solve(labeling);
    result.sound &= isomer.sound;
    return isomer;
  };
  Isomer common = build(0, true);
  if (!varied.empty()) {
    constexpr int kSamples = 16;
    const bool all = std::cmp_less(varied.size(), std::bit_width(unsigned{limits::kStereoisomers}));
    const std::uint64_t tries = all ? std::uint64_t{1} << varied.size() : kSamples;
    bool settled = false;
    // An odd step visits every choice, in an order that soon breaks whatever symmetry can break.
    for (std::uint64_t i = 0; i < tries && !settled; ++i) {
      result.list.push_back(build(i * 0x9e3779b97f4a7c15, false));
      settled = result.list.back().group.size == common.group.size;
    }
    if (all && !settled) {
      result.common = std::move(common);
      return result;
    }
    result.all_tried = settled;
    if (settled) result.witness = std::move(result.list.back());
  }
  result.list.clear();
  result.list.push_back(std::move(common));
  return result;
}

std::vector<int> StereoGraph::unspecified() const {
  std::set<int> atoms;
  for (const std::size_t unit : open_) {
    for (const StereoElement& element : units()[unit].elements) {
      if (element.kind == StereoElement::amide || units()[unit].relative) continue;
      atoms.insert(element.ends.begin(), element.ends.end());
    }
  }
  return {atoms.begin(), atoms.end()};
}

}  // namespace wlsym::chem
