#pragma once

#include <optional>
#include <vector>

#include "perceive/stereo/choices.hpp"
#include "perceive/stereo/graph.hpp"

/// The stereoisomers and rotamers that the open units make. A Choice here has a state for every
/// unit.
namespace wlsym::perceive {

struct IsomerSet {
  std::vector<Isomer> list;        ///< enough of them to give the classes that all share
  std::optional<Isomer> common{};  ///< if there are several, a group that lies in each
  /// If `list` holds only that group, an isomer that has no more symmetry than it.
  std::optional<Isomer> witness{};
  bool all_tried = true;  ///< or else some atoms may be apart that no isomer parts
  bool sound = true;      ///< the checker refused no generator on the way
  bool framed = true;   ///< or else the graphs are the constitution's, and the groups a part of its
  bool chiral = false;  ///< under Stereo::achiral, the first differs from its mirror image

  /// A label for each of the first n vertices, the same where they share an orbit in all.
  [[nodiscard]] std::vector<int> classes(int n) const;
};

/// The rotamers of one stereoisomer, or without a choice those of all.
IsomerSet isomers_of(const StereoGraph& stereo, const std::optional<Choice>& choice, Stereo mode,
                     wl::Labeling labeling);

/// The same under Stereo::achiral, if the ligands of the `dropped` units could change places.
IsomerSet isomers_without(const StereoGraph& stereo, const std::optional<Choice>& choice,
                          std::span<const std::size_t> dropped);

/// What the symmetry of everything but the `ignored` units does to the states of the `varied`
/// units' elements, and of the settled units that they could change places with. `varied` is
/// sorted.
Choices::Action action_on_states(const StereoGraph& stereo, Stereo mode,
                                 const std::vector<std::size_t>& varied,
                                 const std::vector<std::size_t>& ignored);

/// Stereoisomers among which are the most and the least symmetric. There are none if the open units
/// cannot change the symmetry.
Choices::Selection extreme_isomers(const StereoGraph& stereo, Stereo mode);

/// The graph of all that the input states, in canonical order. Two are isomorphic if they state one
/// substance, or its mirror image.
Isomer statement(const StereoGraph& stereo);

}  // namespace wlsym::perceive
