#include "toolkit/rdkit/smiles_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "molecule/elements.hpp"
#include "molecule/notation/smiles_scan.hpp"

namespace wlsym::toolkit {
namespace {

constexpr std::array kOrganicSubset{5, 6, 7, 8, 9, 15, 16, 17, 35, 53};

struct Bonding {
  int valence = 0;
  int hydrogens = 0;
};

std::vector<Bonding> bonding_as_written(const perceive::Structure& structure) {
  std::vector<Bonding> found;
  found.reserve(structure.molecule.atoms.size());
  for (const Atom& atom : structure.molecule.atoms) found.push_back({0, atom.hydrogens});
  for (const Bond& bond : structure.molecule.bonds) {
    const bool dative = bond.order == BondOrder::dative;
    if (!structure.shows(bond.from)) {
      ++found[bond.to].hydrogens;
    } else if (!structure.shows(bond.to)) {
      ++found[bond.from].hydrogens;
    } else {
      found[bond.from].valence += dative ? 0 : static_cast<int>(bond.order);
      found[bond.to].valence += dative ? 1 : static_cast<int>(bond.order);
    }
  }
  return found;
}

std::string spelled(std::string_view token, int element, const Bonding& bonding) {
  const bool bracketed = token.starts_with('[');
  const bool plain = !bracketed || (token.find_first_of("+-@:") == std::string_view::npos &&
                                    !contains("0123456789", token.substr(1, 1)));
  if (!plain || std::ranges::count(kOrganicSubset, element) == 0) return std::string(token);
  const std::string_view symbol = token.substr(bracketed ? 1 : 0, element_symbol(element).size());
  const int count = bonding.hydrogens;
  const bool like_pyrrole = symbol[0] >= 'a' && element != molecule::kCarbon && count > 0;
  if (!like_pyrrole && molecule::implicit_hydrogens(element, 0, bonding.valence) == count)
    return std::string(symbol);
  return fmt::format("[{}{}{}]", symbol, count > 0 ? "H" : "",
                     count > 1 ? std::to_string(count) : "");
}

}  // namespace

std::string with_needed_brackets(std::string_view smiles, const std::vector<int>& atoms,
                                 const perceive::Structure& structure) {
  const Molecule& molecule = structure.molecule;
  if (molecule.evidence == Evidence::skeleton) return std::string(smiles);
  const std::vector<Bonding> bonding = bonding_as_written(structure);
  std::string result;
  std::size_t done = 0;
  for (std::size_t index = 0;
       const molecule::WrittenAtom& written : molecule::atoms_as_written(smiles)) {
    const int atom = atoms[index++];
    result += smiles.substr(done, written.begin - done);
    result += spelled(smiles.substr(written.begin, written.end - written.begin),
                      molecule.atoms[atom].element, bonding[atom]);
    done = written.end;
  }
  return result.append(smiles.substr(done));
}

}  // namespace wlsym::toolkit
