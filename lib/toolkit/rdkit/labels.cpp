#include "toolkit/rdkit/import.hpp"

#include <GraphMol/QueryAtom.h>
#include <GraphMol/SmilesParse/SmartsWrite.h>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/notation/sketch.hpp"

namespace wlsym::toolkit {
namespace {

namespace key = RDKit::common_properties;

bool starts_with_symbol(std::string_view alias, int element) {
  if (!alias.empty() && alias[0] >= '0' && alias[0] <= '9') alias.remove_prefix(1);
  return element > 0 && lowercase(alias).starts_with(lowercase(element_symbol(element)));
}

/// Whether the aliases are atom names, as the RCSB writes them: every heavy atom has a short one of
/// its own, and most start with their element. "CF3" or "CO2H" on a few atoms are labels.
bool has_atom_names(const RDKit::RWMol& source) {
  int heavy = 0;
  int fitting = 0;
  for (const RDKit::Atom* atom : source.atoms()) {
    std::string alias;
    if (atom->getAtomicNum() == molecule::kHydrogen) continue;
    if (!atom->getPropIfPresent(key::molFileAlias, alias) || trim(alias).size() > 5) return false;
    ++heavy;
    fitting += starts_with_symbol(trim(alias), atom->getAtomicNum()) ? 1 : 0;
  }
  return 2 * fitting > heavy && heavy > 2;
}

/// An atom's symbol and a number, as in C12 or C4'. On a terminal N, "N3" would be an azide.
bool is_numbered_name(std::string_view alias, const RDKit::Atom& atom) {
  if (lowercase(leading_letters(alias)) != lowercase(element_symbol(atom.getAtomicNum())))
    return false;
  alias.remove_prefix(leading_letters(alias).size());
  const bool azide =
      alias == "3" && atom.getAtomicNum() == molecule::kNitrogen && atom.getDegree() == 1;
  return !azide && alias.find_first_not_of("0123456789'") == std::string_view::npos;
}

/// Its SMARTS, or for a query that has none, RDKit's own description.
std::string query_text(const RDKit::Atom& atom) {
  try {
    return RDKit::SmartsWrite::GetAtomSmarts(static_cast<const RDKit::QueryAtom*>(&atom));
  } catch (const std::exception&) {
    return RDKit::describeQuery(&atom);
  }
}

}  // namespace

void read_labels(const RDKit::RWMol& source, Molecule& molecule) {
  const bool names = has_atom_names(source);
  molecule::Labels label_for;
  std::vector<int> texts;
  std::vector<int> queries;
  for (const RDKit::Atom* own : source.atoms()) {
    const int index = static_cast<int>(own->getIdx());
    Atom& atom = molecule.atoms[index];
    std::string text;
    const bool alias = own->getPropIfPresent(key::molFileAlias, text);
    if (names) molecule.atom_names.push_back(printable(trim(text)));
    if (unsigned number = 0; own->getPropIfPresent(key::_MolFileRLabel, number)) {
      atom.label = static_cast<int>(number);
      atom.isotope = 0;
    } else if (alias && !names && !is_numbered_name(trim(text), *own)) {
      atom.label = label_for(text);
      texts.push_back(index);
    } else if (own->hasQuery() && own->getQuery()->getDescription() != "AtomNull") {
      atom.label = label_for("?" + query_text(*own));
      if (own->getQuery()->getDescription() == "AtomOr" || own->getQuery()->getNegation())
        atom.element = atom.hydrogens = 0;
      if (atom.element != 0 || own->getDegree() != 1 ||
          !(*source.atomBonds(own).begin())->hasProp(key::_MolFileBondEndPts)) {
        queries.push_back(index);
      }
    } else if (atom.element == 0 && atom.label == 0 &&
               (own->getPropIfPresent(key::atomLabel, text) ||
                own->getPropIfPresent(key::dummyLabel, text))) {
      atom.label = label_for(text);
      if (atom.label == atom.isotope) atom.isotope = 0;
    }
  }
  for (const RDKit::Bond* bond : source.bonds()) {
    if (!bond->hasQuery()) continue;
    queries.insert(queries.end(), {static_cast<int>(bond->getBeginAtomIdx()),
                                   static_cast<int>(bond->getEndAtomIdx())});
  }
  molecule::warn_of_labels(molecule, std::move(texts), std::move(queries));
}

}  // namespace wlsym::toolkit
