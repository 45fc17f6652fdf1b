#pragma once

#include <string_view>

#include "wlsym/classify.hpp"
#include "wlsym/isomorphism.hpp"

namespace wlsym {

/// A reactant's atom becomes the product's atom that has the same number in Molecule::atom_maps. An
/// atom without a partner is on its side alone.
struct Reaction {
  Molecule reactants;
  Molecule agents;
  Molecule products;
};

/// A reaction SMILES, or an RXN block in V2000 or V3000. Throws InputError and LimitError.
Reaction read_reaction(std::string_view text);

/// The classes of its condensed graph: the reactants' atoms, each with what it is before and after.
/// The bonds that form come after the reactants' own. Throws as classify() does, and InputError if
/// there is no mapping, a number is used twice, or an atom changes its element.
Equivalence classify_reaction(const Reaction& reaction, const Options& options = {});

/// Whether two mappings differ by more than symmetry. The result has `relation`, `isomorphic` for
/// the same mapping, and the warnings. Molecules without a partnered atom are ignored. Reads
/// `bonds`, `deadline` and `timeout` of the options.
wl::Comparison compare_mappings(const Reaction& a, const Reaction& b, const Options& options = {});

}  // namespace wlsym
