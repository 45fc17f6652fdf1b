#include "formats/read/reaction.hpp"

#include <fmt/format.h>

#include <array>

#include "base/text.hpp"
#include "formats/read/sdf.hpp"
#include "formats/read/smiles.hpp"
#include "molecule/notation/smiles_scan.hpp"
#include "molecule/parts.hpp"
#include "wlsym/error.hpp"

namespace wlsym::formats {
namespace {

constexpr std::array kSides{&Reaction::reactants, &Reaction::agents, &Reaction::products};

/// Without its `f:`, which only says which ions belong together.
std::string without_fragment_groups(std::string extension) {
  for (const char* const start : {"|f:", ",f:"}) {
    const std::size_t at = extension.find(start);
    if (at == std::string::npos) continue;
    const std::size_t end =
        std::min(extension.find_first_not_of("0123456789.,", at + 3), extension.size());
    const bool is_last = extension[end] == '|' && start[0] == ',';
    extension.erase(at + (is_last ? 0 : 1), end - at - (is_last ? 0 : 1));
  }
  return trim(extension) == "||" ? "" : extension;
}

/// It is read as one mixture, because an extension counts the atoms of all three sides.
Reaction parse_reaction_smiles(std::string_view text, Toolkit toolkit) {
  const std::vector<std::string_view> sides = reaction_sides(text);
  if (sides.size() != kSides.size())
    throw InputError("a reaction has two '>', as in reactants>agents>products");
  std::string mixture;
  std::vector<int> side_of;
  for (int side = 0; const std::string_view smiles : sides) {
    try {
      side_of.resize(side_of.size() + molecule::atoms_as_written(smiles).size(), side);
    } catch (const InputError& error) {
      throw InputError(
          fmt::format("in the {}, {}", std::array{"reactants", "agents", "products"}[side],
                      error.what()),
          0, error.excerpt());
    }
    mixture.append(mixture.empty() || smiles.empty() ? "" : ".").append(smiles);
    ++side;
  }
  mixture +=
      without_fragment_groups(std::string(text.substr(std::min(text.find(' '), text.size()))));
  const Molecule whole = parse_smiles(mixture, toolkit);
  Reaction reaction;
  for (std::size_t side = 0; molecule::Part & part : molecule::split(whole, side_of))
    reaction.*kSides[side++] = std::move(part.molecule);
  report(reaction.reactants, warnings_of(whole, true));
  return reaction;
}

/// A molecule's block, with the line of the RXN block that its first line stands for.
struct RxnMolecule {
  Molecule Reaction::*side;
  std::string block;
  std::int64_t line;
};

/// The counts of reactants, products and agents, and then a block after each $MOL.
std::vector<RxnMolecule> cut_v2000(std::string_view text) {
  constexpr int kCountsLine = 5;
  std::vector<Molecule Reaction::*> sides;
  std::vector<RxnMolecule> found;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    for (std::size_t at = 0; number == kCountsLine && at < 3; ++at) {
      sides.insert(sides.end(), to_number<unsigned>(columns(line, 3 * at, 3)).value_or(0),
                   std::array{&Reaction::reactants, &Reaction::products, &Reaction::agents}[at]);
    }
    if (line.starts_with("$DTYPE")) break;  // an RD file's data, which may hold further molecules
    if (line.starts_with("$MOL")) {
      found.push_back(
          {found.size() < sides.size() ? sides[found.size()] : nullptr, "", number + 1});
    } else if (!found.empty()) {
      found.back().block.append(line) += '\n';
    }
  }
  if (found.size() != sides.size()) {
    throw InputError(fmt::format("the reaction has {}, and its counts line says {}",
                                 counted(found.size(), "molecule"), sides.size()),
                     kCountsLine);
  }
  return found;
}

std::vector<RxnMolecule> cut_v3000(std::string_view text) {
  constexpr std::string_view kHeader = "\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n";
  std::vector<RxnMolecule> found;
  Molecule Reaction::*side = nullptr;
  bool inside = false;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = trim(take_line(text));
    if (line.starts_with("M  END")) return found;
    if (line == "M  V30 BEGIN REACTANT") side = &Reaction::reactants;
    if (line == "M  V30 BEGIN AGENT") side = &Reaction::agents;
    if (line == "M  V30 BEGIN PRODUCT") side = &Reaction::products;
    if (side != nullptr && line.starts_with("M  V30 BEGIN CTAB") && !std::exchange(inside, true))
      found.push_back({side, std::string(kHeader), number - 4});
    if (inside) found.back().block.append(line) += '\n';
    if (line.starts_with("M  V30 END CTAB") && std::exchange(inside, false))
      found.back().block += "M  END\n";
  }
  throw InputError("no \"M  END\": the reaction is cut short");
}

Reaction parse_rxn(std::string_view text, std::int64_t first_line, Toolkit toolkit) {
  while (!text.starts_with("$RXN")) {
    take_line(text);
    ++first_line;
  }
  const bool is_v3000 = contains(text.substr(0, text.find('\n')), "V3000");
  Reaction reaction;
  std::int64_t offset = 1;  // of the lines in an error
  try {
    for (const auto& [side, block, line] : is_v3000 ? cut_v3000(text) : cut_v2000(text)) {
      offset = line;
      molecule::append(reaction.*side, parse_molblock(block, toolkit));
    }
  } catch (const InputError& error) {
    throw InputError(error.what(),
                     first_line + offset - 2 + std::max<std::int64_t>(error.line(), 1));
  }
  return reaction;
}

}  // namespace

std::vector<std::string_view> reaction_sides(std::string_view smiles) {
  smiles = smiles.substr(0, smiles.find(' '));
  std::vector<std::string_view> sides;
  std::size_t start = 0;
  for (std::size_t at = 0; (at = smiles.find('>', at)) != std::string_view::npos; ++at) {
    if (at > 0 && smiles[at - 1] == '-') continue;  // a dative bond
    sides.push_back(smiles.substr(start, at - start));
    start = at + 1;
  }
  sides.push_back(smiles.substr(start));
  return sides;
}

bool is_rxn(std::string_view text) {
  return text.starts_with("$RXN") || (text.starts_with("$R") && contains(text, "\n$RXN"));
}

bool is_reaction(const Record& record) {
  if (record.kind == Record::Kind::molblock) return is_rxn(record.text);
  return record.kind == Record::Kind::smiles && contains(record.text, ">") &&
         reaction_sides(record.text).size() > 1;
}

Reaction to_reaction(const Record& record, Toolkit toolkit) {
  if (record.failure) std::rethrow_exception(record.failure);
  if (!is_reaction(record)) throw InputError("this is no reaction SMILES and no RXN block");
  Reaction reaction = record.kind == Record::Kind::molblock
                          ? parse_rxn(record.text, record.line, toolkit)
                          : parse_reaction_smiles(record.text, toolkit);
  reaction.reactants.name = record.name;
  return reaction;
}

}  // namespace wlsym::formats
