#pragma once

#include <optional>
#include <utility>

#include "symmetry/toolkit.hpp"
#include "wl/proof.hpp"
#include "wlsym/classify.hpp"

namespace wlsym::chem {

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
  Vertices vertices = Vertices::heavy;  ///< stereo makes a vertex of every hydrogen in any case
  Stereo stereo = Stereo::ignore;
  Amides amides = Amides::fast;
  /// The most that may be relied on. Two molecules are matched by what both their inputs state.
  Evidence evidence = Evidence::stated;
  Goal goal = Goal::orbits;
  Deadline deadline{};
  /// Tests put a faulty search here, to see that the proof notices.
  wl::Search (*search)(const wl::ColoredGraph&, wl::Labeling, const Deadline&) = wl::search;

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
          .goal = options.ranks ? Goal::ranks : Goal::orbits,
          .deadline = options.deadline.within(options.timeout)};
}

}  // namespace wlsym::chem
