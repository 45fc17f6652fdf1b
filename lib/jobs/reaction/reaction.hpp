#pragma once

#include "jobs/namespace.hpp"
#include "perceive/classifier.hpp"
#include "wlsym/reaction.hpp"

/// A mapped reaction is one molecule that holds both sides, in which an edge joins each atom to its
/// partner. So resonance and stereo are those of any molecule.
namespace wlsym::jobs {

struct BothSides {
  // Above the colors that with_colors() gives. A hydrogen needs one to be a vertex.
  static constexpr std::int64_t kProduct = std::int64_t{1} << 62;
  static constexpr std::int64_t kMappedHydrogen = std::int64_t{1} << 61;

  /// Throws InputError if a number is used twice, or an atom changes its element.
  BothSides(const Molecule& reactants, const Molecule& products);

  Molecule molecule;
  Mapping mapping;
};

/// Those of a whole reaction, which must have a mapping.
BothSides mapped_sides(const Reaction& reaction);

/// As map_back(), in the numbers of the reactants. `condensed` becomes those, with their hydrogens
/// if all are listed, and then with the bonds that form.
Equivalence classify_reaction(const Reaction& reaction, const Options& options, Toolkit toolkit,
                              SortedBonds& bonds, Molecule& condensed);

wl::Comparison compare_mappings(const Reaction& a, const Reaction& b, const Options& options,
                                Toolkit toolkit);

}  // namespace wlsym::jobs
