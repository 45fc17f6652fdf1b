#include "toolkit/rdkit/rdkit.hpp"

#include <GraphMol/SmilesParse/SmilesParse.h>
#include <GraphMol/Substruct/SubstructMatch.h>
#include <fmt/format.h>

#include <algorithm>

#include "toolkit/rdkit/export.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "toolkit/rdkit/stack.hpp"
#include "toolkit/rdkit/stoppable.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::toolkit {
namespace {

/// The at most `count` numbers that `read` takes from the molecule once it has its aromaticity.
std::vector<int> perceived(const perceive::Structure& structure, std::size_t count,
                           const Deadline& deadline,
                           const std::function<std::vector<int>(const RDKit::ROMol&)>& read) {
  const std::vector<bool> in_ring = molecule::Topology(structure.molecule).ring_bonds();
  if (const auto bonds = std::count(in_ring.begin(), in_ring.end(), true);
      bonds > limits::kAromaticRingBonds) {
    throw LimitError(fmt::format("{} ring bonds are too many for aromaticity; the limit is {}",
                                 bonds, limits::kAromaticRingBonds));
  }
  const auto target = export_molecule(structure);
  return stoppable<int>(is_quick_work(*target), count, deadline, [&] {
    with_stack_for(target->getNumAtoms(), [&] { add_aromaticity(*target); });
    return read(*target);
  });
}

/// The charge of each atom, and then for each bond its type and whether it is aromatic.
std::vector<int> charges_and_types(const RDKit::ROMol& seen) {
  std::vector<int> numbers;
  for (const RDKit::Atom* atom : seen.atoms()) numbers.push_back(atom->getFormalCharge());
  for (const RDKit::Bond* bond : seen.bonds())
    numbers.insert(numbers.end(), {bond->getBondType(), bond->getIsAromatic() ? 1 : 0});
  return numbers;
}

/// `given` is the user's part of it.
std::unique_ptr<RDKit::RWMol> parse_smarts(const std::string& smarts, const std::string& given) {
  std::unique_ptr<RDKit::RWMol> query;
  try {
    query.reset(RDKit::SmartsToMol(smarts));
  } catch (const std::exception&) {
    query.reset();
  }
  if (!query) throw InputError(fmt::format("\"{}\" is not a valid SMARTS", given));
  return query;
}

bool has_stereo(const RDKit::ROMol& query) {
  for (const RDKit::Atom* atom : query.atoms()) {
    if (atom->getChiralTag() != RDKit::Atom::CHI_UNSPECIFIED) return true;
  }
  for (const RDKit::Bond* bond : query.bonds()) {
    if (bond->getBondDir() != RDKit::Bond::NONE) return true;
  }
  return false;
}

}  // namespace

Molecule Rdkit::with_aromaticity(Molecule molecule, const Deadline& deadline) const {
  const std::vector<int> numbers = perceived(
      {molecule}, molecule.atoms.size() + 2 * molecule.bonds.size(), deadline, charges_and_types);
  auto next = numbers.begin();
  for (Atom& atom : molecule.atoms) atom.charge = *next++;
  for (Bond& bond : molecule.bonds) {
    const int type = *next++;
    if (type == RDKit::Bond::SINGLE) bond.order = BondOrder::one;
    if (type == RDKit::Bond::DOUBLE) bond.order = BondOrder::two;
    bond.aromatic = *next++ != 0;
  }
  return molecule;
}

std::vector<bool> Rdkit::match(const Molecule& molecule, const std::string& smarts,
                               const Deadline& deadline) const {
  const auto query = parse_smarts("[$(" + smarts + ")]", smarts);
  // Patterns such as [CH3] and [D2] are written for implicit hydrogens.
  const molecule::Topology topology(molecule);
  const bool names_hydrogen = smarts.find("#1]") != std::string::npos ||
                              smarts.find("#1;") != std::string::npos ||
                              smarts.find("[H]") != std::string::npos;
  perceive::Structure structure{molecule};
  std::vector<int> shown;
  for (int atom = 0; atom < topology.size(); ++atom) {
    structure.hidden.push_back(!names_hydrogen && topology.is_ordinary_hydrogen(atom));
    if (!structure.hidden.back()) shown.push_back(atom);
  }
  RDKit::SubstructMatchParameters parameters;
  parameters.maxMatches = std::numeric_limits<unsigned>::max();
  const std::vector<int> matched =
      perceived(structure, topology.size(), deadline, [&](const RDKit::ROMol& seen) {
        std::vector<int> hits(topology.size());
        for (const auto& found : RDKit::SubstructMatch(seen, *query, parameters))
          hits[shown[found[0].second]] = 1;
        return hits;
      });
  return {matched.begin(), matched.end()};
}

std::vector<std::vector<int>> Rdkit::matches(const Molecule& molecule, const std::string& smarts,
                                             const Deadline& deadline) const {
  const auto query = parse_smarts(smarts, smarts);
  if (has_stereo(*query))
    throw InputError("a SMARTS is matched without its stereo, so leave that out");
  const std::size_t width = std::max(query->getNumAtoms(), 1U);
  const std::size_t most = std::min(limits::kMatches, limits::kOrbitPoints / width);
  RDKit::SubstructMatchParameters parameters;
  parameters.uniquify = false;
  parameters.maxMatches = static_cast<unsigned>(most + 1);
  const std::vector<int> atoms =
      perceived({molecule}, (most + 1) * width, deadline, [&](const RDKit::ROMol& seen) {
        std::vector<int> all;
        for (auto& match : RDKit::SubstructMatch(seen, *query, parameters)) {
          std::ranges::sort(match);
          for (const auto& [place, atom] : match) all.push_back(atom);
        }
        return all;
      });
  if (atoms.size() > most * width)
    throw LimitError(fmt::format("the SMARTS has more matches than the limit of {}", most));
  std::vector<std::vector<int>> found;
  for (auto first = atoms.begin(); first != atoms.end(); first += std::ssize(found.back()))
    found.emplace_back(first, first + static_cast<std::ptrdiff_t>(width));
  return found;
}

perceive::Toolkit linked() {
  return perceive::Toolkit([]() -> const perceive::Chemistry& {
    static const Rdkit instance;
    return instance;
  });
}

}  // namespace wlsym::toolkit
