#include <fmt/format.h>

#include <algorithm>

#include "jobs/sites/sites.hpp"
#include "perceive/perception.hpp"
#include "wl/count/subsets.hpp"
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
  if (options.k < 0) throw InputError("the number of positions cannot be negative");
  const Hydrogens listed = options.on == Positions::hydrogens ? Hydrogens::all : Hydrogens::given;
  return {molecule,
          {toolkit,
           {.bonds = options.bonds,
            .hydrogens = listed,
            .stereo = options.stereo,
            .deadline = options.deadline,
            .timeout = options.timeout}}};
}

wl::Subsets few_enough_to_list(const Perception& perception, const SiteOptions& options) {
  const Isomer& isomer = perception.common();
  wl::Subsets subsets(isomer, candidates(perception, isomer, options), options.k,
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

}  // namespace

SiteCount count_sites(const Molecule& molecule, const SiteOptions& options, Toolkit toolkit) {
  const Perception perception = perceive_for(molecule, options, toolkit);
  const Isomer& isomer = perception.common();
  std::optional<Natural> count =
      wl::count_subset_orbits(isomer.group.generators, candidates(perception, isomer, options),
                              options.k, perception.deadline());
  if (!count) {
    count = 0;
    few_enough_to_list(perception, options).for_each([&](const std::vector<int>&, const Natural&) {
      ++*count;
    });
  }
  SiteCount result{decimal(*count), {}};
  report(result, site_warnings(perception));
  return result;
}

Warnings sites(const Molecule& molecule, const SiteOptions& options,
               const std::function<void(const Pattern&)>& visit, Toolkit toolkit) {
  const Perception perception = perceive_for(molecule, options, toolkit);
  const wl::Subsets subsets = few_enough_to_list(perception, options);
  subsets.for_each([&](const std::vector<int>& vertices, const Natural& count) {
    Pattern pattern{{}, {}, decimal(count)};
    for (const int v : vertices) {
      pattern.positions.push_back(perception.map().atom[v]);
      pattern.atoms.push_back(perception.topology().parent(pattern.positions.back()));
    }
    std::ranges::sort(pattern.atoms);
    visit(pattern);
  });
  return site_warnings(perception);
}

}  // namespace wlsym::jobs
