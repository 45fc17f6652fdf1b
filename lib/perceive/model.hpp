#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "perceive/toolkit.hpp"
#include "wl/group/proof.hpp"
#include "wlsym/classify.hpp"

namespace wlsym::perceive {

/// Which ordinary hydrogens are vertices. The others are counts in their parents' colors.
enum class Vertices { heavy, drawn, all };

/// How far perceive() goes.
enum class Goal {
  graph,   ///< no search
  order,   ///< the canonical order alone, to match one molecule with another
  orbits,  ///< the group, with its proof
  ranks,   ///< both
};

/// What counts as a symmetry, and what a job needs to know of it.
struct Model {
  const Toolkit& toolkit;
  std::optional<Bonds> bonds{};
  Vertices vertices = Vertices::heavy;  ///< with stereo or exchange, every hydrogen is one anyway
  Stereo stereo = Stereo::ignore;
  Amides amides = Amides::fast;
  Exchange exchange = Exchange::slow;
  Isomers isomers = Isomers::all;
  /// Lets the three like tips of a CH3 or CF3 swap. That changes the group, but no signal or
  /// coupling.
  bool loose_rotors = false;
  bool surveys = false;  ///< finds the classes of the extreme isomers, whichever are described
  /// As a symmetry number counts: no pyramid, bent radical, bipyramid or closed cage turns over.
  bool rigid_shapes = false;
  /// The most that may be relied on. Two molecules are matched by what both their inputs state.
  Evidence evidence = Evidence::stated;
  Goal goal = Goal::orbits;
  Deadline deadline{};
  /// Sorted atoms where the input may give a shape, but is taken not to say how the ligands lie.
  std::span<const int> forgotten{};
  std::span<const int> numbers{};  ///< for a part of the user's molecule, each atom's number there
  /// Tests put a faulty search here, to see that the proof notices.
  wl::Search (*search)(const wl::ColoredGraph&, wl::Labeling, const Deadline&) = wl::search;

  /// Whether it sees the molecule as a Form.
  [[nodiscard]] bool in_solution() const {
    return stereo != Stereo::ignore || exchange == Exchange::fast;
  }

  [[nodiscard]] bool forgets(int atom) const { return std::ranges::binary_search(forgotten, atom); }

  [[nodiscard]] wl::Solved solve(wl::ColoredGraph graph, wl::Labeling labeling) const {
    wl::Search found = search(graph, labeling, deadline);
    return {std::move(graph), std::move(found)};
  }
};

/// The model that classify() uses. The clock of Options::timeout starts here.
inline Model model_of(const Options& options, const Toolkit& toolkit) {
  return {.toolkit = toolkit,
          .bonds = options.bonds,
          .vertices = options.hydrogens == Hydrogens::all ? Vertices::all : Vertices::heavy,
          .stereo = options.stereo,
          .amides = options.amides,
          .exchange = options.exchange,
          .isomers = options.isomers,
          .goal = options.ranks ? Goal::ranks : Goal::orbits,
          .deadline = options.deadline.within(options.timeout)};
}

}  // namespace wlsym::perceive
