#pragma once

#include <algorithm>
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

/// With the timeout turned into a deadline, so that all steps of one call share a clock.
template <typename AnyOptions>
AnyOptions started(AnyOptions options) {
  options.deadline = options.deadline.within(std::exchange(options.timeout, 0));
  return options;
}

/// For a molecule that holds a reaction's reactants, and after them its products.
struct Mapping {
  int reactant_atoms = 0;                      ///< only these are listed, with their hydrogens
  std::vector<std::array<int, 2>> partners{};  ///< an atom before and after, which an edge joins
  std::vector<std::array<int, 2>> formed{};    ///< the reactants' atoms that become bonded
};

/// What counts as a symmetry, and what a job needs to know of it. The user's part is the Options.
struct Model : Options {
  /// The clock of Options::timeout starts here.
  Model(Toolkit chemistry, const Options& options = {})
      : Options(started(options)),
        toolkit(chemistry),
        vertices(hydrogens == Hydrogens::all ? Vertices::all : Vertices::heavy),
        goal(ranks ? Goal::ranks : Goal::orbits) {}

  Toolkit toolkit;
  Vertices vertices;  ///< with stereo or exchange, every hydrogen is one anyway
  Goal goal;
  /// Lets the three like tips of a CH3 or CF3 swap. That changes the group, but no signal or
  /// coupling.
  bool loose_rotors = false;
  /// The graph of an isomer holds its stereo. A job that needs only the group is quicker without.
  bool frames = true;
  bool surveys = false;  ///< finds the classes of the extreme isomers, whichever are described
  /// As a symmetry number counts: no pyramid, bent radical, bipyramid or closed cage turns over.
  bool rigid_shapes = false;
  /// If a hydrogen has a color, all hydrogens become vertices. Without this, a folded one has none.
  bool unfolds_for_colors = true;
  /// The most that may be relied on. Two molecules are matched by what both their inputs state.
  Evidence evidence = Evidence::stated;
  /// Sorted atoms where the input may give a shape, but is taken not to say how the ligands lie.
  std::span<const int> forgotten{};
  std::span<const int> numbers{};  ///< for a part of the user's molecule, each atom's number there
  const Mapping* mapping = nullptr;
  /// Tests put a faulty search here, to see that the proof notices.
  wl::Search (*search)(const wl::ColoredGraph&, wl::Labeling, const Deadline&) = wl::search;

  /// Whether it sees the molecule as a Form.
  [[nodiscard]] bool in_solution() const {
    return stereo != Stereo::ignore || exchange == Exchange::fast;
  }

  /// Once it is settled: whether every hydrogen is a vertex.
  [[nodiscard]] bool needs_hydrogens() const {
    return vertices == Vertices::all || in_solution() || unfolds_for_colors;
  }

  [[nodiscard]] bool forgets(int atom) const { return std::ranges::binary_search(forgotten, atom); }

  [[nodiscard]] wl::Solved solve(wl::ColoredGraph graph, wl::Labeling labeling) const {
    wl::Search found = search(graph, labeling, deadline);
    return {std::move(graph), std::move(found)};
  }
};

}  // namespace wlsym::perceive
