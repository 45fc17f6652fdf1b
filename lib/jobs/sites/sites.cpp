#include <fmt/format.h>

#include <algorithm>

#include "jobs/sites/sites.hpp"
#include "perceive/perception.hpp"
#include "wl/count/orbit_walk.hpp"
#include "wl/count/subsets.hpp"
#include "wl/labels.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

/// The vertices to choose from: whole orbits, however the SMARTS falls on the drawing.
std::vector<int> candidates(const Perception& perception, const Isomer& isomer,
                            const SiteOptions& options) {
  const Topology& topology = perception.topology();
  const AtomMap& map = perception.map();
  const std::vector<bool> matched =
      options.match.empty() ? std::vector<bool>(topology.size(), true)
                            : perception.model().toolkit->match(topology.molecule(), options.match,
                                                                perception.deadline());
  const std::vector<int>& orbit = isomer.orbits;
  std::vector<bool> wanted(orbit.size());
  for (const int atom : map.atom) {
    if (topology.is_ordinary_hydrogen(atom) == (options.on == Positions::hydrogens) &&
        (matched[atom] || matched[topology.parent(atom)])) {
      wanted[orbit[map.vertex[atom]]] = true;
    }
  }
  std::vector<int> vertices;
  for (int v = 0; v < std::ssize(map.atom); ++v) {
    if (wanted[orbit[v]]) vertices.push_back(v);
  }
  return vertices;
}

std::string roughly(const Natural& number) {
  const std::string digits = decimal(number);
  return fmt::format("{}.{}e{}", digits[0], digits[1], digits.size() - 1);
}

Perception perceive_for(const Molecule& molecule, const SiteOptions& options, Toolkit toolkit) {
  const Hydrogens listed = options.on == Positions::atoms ? Hydrogens::given : Hydrogens::all;
  return {molecule,
          {toolkit,
           {.bonds = options.bonds,
            .hydrogens = listed,
            .stereo = options.stereo,
            .deadline = options.deadline,
            .timeout = options.timeout}}};
}

/// How many positions each distinct substituent takes.
std::vector<int> shares_of(const Substituents& substituents) {
  return substituents.kinds.empty() ? std::vector{0} : wl::class_sizes(substituents.kinds);
}

wl::Subsets few_enough_to_list(const Perception& perception, const SiteOptions& options,
                               const Substituents& substituents) {
  const Isomer& isomer = perception.common();
  wl::Subsets subsets(isomer, candidates(perception, isomer, options), shares_of(substituents),
                      perception.deadline());
  if (subsets.total() > limits::kPatterns) {
    if (const Natural size = subsets.estimate(); size > limits::kPatterns) {
      throw LimitError(fmt::format("about {} patterns among {} choices; the limit is {}",
                                   roughly(size), roughly(subsets.total()), limits::kPatterns));
    }
  }
  return subsets;
}

Warnings site_warnings(const Perception& perception) {
  Warnings warnings = perception.warnings();
  if (perception.stereo() != nullptr) {
    warn_at(warnings, kind::kOpenStereo,
            "stereo is open at {}, so patterns are merged only by the symmetry that all "
            "stereoisomers share",
            perception.stereo()->unspecified());
  }
  return warnings;
}

/// The least match of each orbit. An orbit may also hold tuples that match only another resonance
/// form.
void visit_matches(const Perception& perception, const SiteOptions& options,
                   const std::function<void(const Pattern&)>& visit) {
  if (options.match.empty()) throw InputError("`on=matches` needs a SMARTS in `match`");
  std::vector<std::vector<int>> matches = perception.model().toolkit->matches(
      perception.topology().molecule(), options.match, perception.deadline());
  std::ranges::sort(matches);
  const Isomer& isomer = perception.common();
  const auto [labels, sizes] = wl::OrbitWalk(isomer.graph.size(), isomer.group.generators,
                                             wl::OrbitWalk::tuples, perception.deadline())
                                   .classes(matches);
  for (int i = 0, next = 0; i < std::ssize(matches); ++i) {
    if (labels[i] == next) visit({matches[i], matches[i], std::to_string(sizes[next++])});
  }
}

/// `vertices` has those of one substituent after those of the other.
Pattern pattern_of(const Perception& perception, const std::vector<int>& vertices,
                   const std::vector<int>& places, const std::vector<int>& shares) {
  std::vector<int> parents;
  parents.reserve(vertices.size());
  for (const int v : vertices)
    parents.push_back(perception.topology().parent(perception.map().atom[v]));
  for (auto first = parents.begin(); const int share : shares) {
    std::sort(first, first + share);
    first += share;
  }
  Pattern pattern{parents, parents, {}};
  for (std::size_t i = 0; i < places.size(); ++i) {
    pattern.atoms[places[i]] = parents[i];
    pattern.positions[places[i]] = perception.map().atom[vertices[i]];
  }
  return pattern;
}

}  // namespace

SiteCount count_sites(const Molecule& molecule, const SiteOptions& options,
                      const Substituents& substituents, Toolkit toolkit) {
  const Perception perception = perceive_for(molecule, options, toolkit);
  const Isomer& isomer = perception.common();
  Natural count = 0;
  if (options.on == Positions::matches) {
    visit_matches(perception, options, [&](const Pattern&) { ++count; });
  } else if (const auto by_cycles = wl::count_subset_orbits(
                 isomer.group.generators, candidates(perception, isomer, options),
                 shares_of(substituents), perception.deadline())) {
    count = *by_cycles;
  } else {
    few_enough_to_list(perception, options, substituents)
        .for_each([&](const std::vector<int>&, const Natural&) { ++count; });
  }
  SiteCount result{decimal(count), {}};
  report(result, site_warnings(perception));
  return result;
}

Warnings sites(const Molecule& molecule, const SiteOptions& options,
               const Substituents& substituents, const std::function<void(const Pattern&)>& visit,
               Toolkit toolkit) {
  const Perception perception = perceive_for(molecule, options, toolkit);
  if (options.on == Positions::matches) {
    visit_matches(perception, options, visit);
    return site_warnings(perception);
  }
  const std::vector<int> shares = shares_of(substituents);
  std::vector<int> places = wl::identity(substituents.kinds.size());
  std::ranges::stable_sort(places, {}, [&](int place) { return substituents.kinds[place]; });
  few_enough_to_list(perception, options, substituents)
      .for_each([&](const std::vector<int>& vertices, const Natural& count) {
        Pattern pattern = pattern_of(perception, vertices, places, shares);
        pattern.count = decimal(count);
        visit(pattern);
      });
  return site_warnings(perception);
}

}  // namespace wlsym::jobs
