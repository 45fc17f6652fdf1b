#include "wlsym/sites.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "symmetry/perceive.hpp"
#include "toolkit/rdkit/perception.hpp"
#include "wl/subsets.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym {
namespace {

/// The vertices to choose from: whole orbits, however the SMARTS falls on the drawing.
std::vector<int> candidates(const chem::Symmetry& symmetry, const chem::Isomer& isomer,
                            const SiteOptions& options) {
  const chem::Topology& topology = symmetry.topology();
  const chem::AtomGraph& model = symmetry.model();
  const std::vector<bool> matched = options.match.empty()
                                        ? std::vector<bool>(topology.size(), true)
                                        : rdkit::match(topology.molecule(), options.match);
  const std::vector<int> orbit = wl::orbits(isomer.graph.size(), isomer.group.generators);
  std::vector<bool> wanted(orbit.size());
  for (const int atom : model.atom) {
    if (topology.is_ordinary_hydrogen(atom) == (options.on == Positions::hydrogens) &&
        (matched[atom] || matched[topology.parent(atom)])) {
      wanted[orbit[model.vertex[atom]]] = true;
    }
  }
  std::vector<int> vertices;
  for (int v = 0; v < std::ssize(model.atom); ++v) {
    if (wanted[orbit[v]]) vertices.push_back(v);
  }
  return vertices;
}

std::string roughly(const Natural& number) {
  const std::string digits = number.get_str();
  return fmt::format("{}.{}e{}", digits[0], digits[1], digits.size() - 1);
}

}  // namespace

std::vector<std::string> sites(const Molecule& molecule, const SiteOptions& options,
                               const std::function<void(const Pattern&)>& visit) {
  if (options.k < 0) throw InputError("the number of positions cannot be negative");
  const Options model{
      .bonds = options.bonds,
      .hydrogens = options.on == Positions::hydrogens ? Hydrogens::all : Hydrogens::none,
      .stereo = options.stereo,
      .deadline = options.deadline};
  const chem::Symmetry symmetry(molecule, model);
  const chem::Isomers& isomers = symmetry.isomers();
  const chem::Isomer& isomer = isomers.common ? *isomers.common : isomers.list[0];
  const wl::Subsets subsets(isomer.graph, candidates(symmetry, isomer, options), options.k,
                            options.deadline);
  if (subsets.total() > limits::kPatterns) {
    if (const Natural size = subsets.estimate(); size > limits::kPatterns) {
      throw LimitError(fmt::format("about {} patterns among {} choices; the limit is {}",
                                   roughly(size), roughly(subsets.total()), limits::kPatterns));
    }
  }
  subsets.for_each([&](const std::vector<int>& vertices, const Natural& count) {
    Pattern pattern{{}, {}, count.get_str()};
    for (const int v : vertices) {
      pattern.positions.push_back(symmetry.model().atom[v]);
      pattern.atoms.push_back(symmetry.topology().parent(pattern.positions.back()));
    }
    std::ranges::sort(pattern.atoms);
    visit(pattern);
  });

  std::vector<std::string> warnings = symmetry.warnings();
  if (symmetry.stereo() != nullptr && !symmetry.stereo()->unspecified().empty()) {
    warnings.push_back(
        "stereo is open at " + chem::name_atoms(symmetry.stereo()->unspecified()) +
        ", so patterns are merged only by the symmetry that all stereoisomers share");
  }
  return warnings;
}

}  // namespace wlsym
