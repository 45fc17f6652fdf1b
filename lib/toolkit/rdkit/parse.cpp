// RDKit parses and counts hydrogens. The rest of its sanitization costs four times as much, and the
// classes do not need it.
#include "toolkit/rdkit/rdkit.hpp"

#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/SmilesParse/SmilesParse.h>

#include <algorithm>
#include <memory>

#include "base/text.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/notation/smiles_scan.hpp"
#include "toolkit/rdkit/import.hpp"
#include "toolkit/rdkit/smiles_text.hpp"
#include "toolkit/rdkit/stack.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::toolkit {
namespace {

constexpr std::size_t kLongSmiles = 2000;

/// Whether some number may be too large for RDKit.
bool has_three_digits(std::string_view smiles) {
  int run = 0;
  return smiles.find('[') != std::string_view::npos && std::ranges::any_of(smiles, [&](char c) {
           run = c >= '0' && c <= '9' ? run + 1 : 0;
           return run == 3;
         });
}

/// Null on a syntax error.
std::unique_ptr<RDKit::RWMol> read_smiles(std::string_view smiles) {
  const std::size_t space = std::min(smiles.find(' '), smiles.size());
  const std::string_view atoms = smiles.substr(0, space);
  // RDKit would stop at such a byte and keep the part before it.
  if (atoms.empty() || std::ranges::any_of(atoms, [](char c) { return c <= ' ' || c > '~'; })) {
    return nullptr;
  }
  RDKit::SmilesParserParams params;
  params.sanitize = params.removeHs = params.parseName = false;
  params.allowCXSMILES = space < smiles.size();
  const std::string text = atoms.size() < kLongSmiles
                               ? std::string(smiles)
                               : molecule::scan_smiles(atoms).append(smiles.substr(space));
  try {
    return std::unique_ptr<RDKit::RWMol>(RDKit::SmilesToMol(text, params));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    return nullptr;
  }
}

/// RDKit's message as one short line, with the line number that it names.
InputError molblock_error(std::string message) {
  std::int64_t line = 0;
  for (const std::string_view marker : {" on line", " at line", " line"}) {
    const std::size_t at = message.rfind(marker);
    if (at == std::string::npos) continue;
    const std::size_t digits = message.find_first_not_of(" :", at + marker.size());
    const std::size_t end = message.find_first_not_of("0123456789", digits);
    if (digits == std::string::npos || end == digits ||
        std::min(end, message.size()) > digits + 9) {
      continue;
    }
    line = std::stoll(message.substr(digits, end - digits));
    message.erase(at, end - at);
    break;
  }
  message.resize(std::min({message.find('\n'), message.size(), std::size_t{200}}));
  return InputError("bad MOL record: " + message, line);
}

std::unique_ptr<RDKit::RWMol> read_molblock(const std::string& block, std::size_t atoms) {
  std::unique_ptr<RDKit::RWMol> parsed;
  try {
    // A query for as many ring bonds as are drawn needs the rings, which sanitizing finds.
    const bool rings =
        contains(block, "RBCNT=-2") ||
        (contains(block, "M  RBC") && contains(block.substr(block.find("M  RBC")), " -2"));
    if (rings && atoms > limits::kAromaticRingBonds)
      throw std::runtime_error("too large for a ring-count query");
    with_stack_for(atoms, [&] { parsed.reset(RDKit::MolBlockToMol(block, rings, false, false)); });
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw molblock_error(error.what());
  }
  if (!parsed) throw InputError("bad MOL record");
  return parsed;
}

}  // namespace

Molecule Rdkit::parse_smiles(std::string_view smiles) const {
  const auto parsed = read_smiles(smiles);
  if (!parsed) {
    if (smiles.empty()) throw InputError("the SMILES is empty");
    const std::string_view atoms = smiles.substr(0, smiles.find(' '));
    molecule::scan_smiles(atoms);
    throw InputError(atoms.size() < smiles.size() && is_smiles(atoms)
                         ? "the text after the SMILES is no CXSMILES extension"
                         : "not a valid SMILES");
  }
  if (has_three_digits(smiles)) molecule::scan_smiles(smiles.substr(0, smiles.find(' ')));
  Molecule molecule = import_molecule(*parsed, smiles.find(' ') == std::string_view::npos
                                                   ? Source::smiles
                                                   : Source::extended_smiles);
  const std::string_view atoms = smiles.substr(0, smiles.find(' '));
  if (!molecule.coordinations.empty()) read_shapes(atoms, molecule);
  if (atoms.size() < smiles.size()) {
    std::vector<Point> drawing;
    for (unsigned i = 0; parsed->getNumConformers() > 0 && i < parsed->getNumAtoms(); ++i) {
      const RDGeom::Point3D& point = parsed->getConformer().getAtomPos(i);
      drawing.push_back({point.x, point.y, point.z});
    }
    read_extension(atoms, smiles.substr(atoms.size()), drawing, molecule);
  }
  molecule::settle_valences(molecule);
  return molecule;
}

bool Rdkit::is_smiles(std::string_view text) const {
  try {
    if (text.size() < kLongSmiles) return read_smiles(text) != nullptr;
    molecule::scan_smiles(text.substr(0, text.find(' ')));
  } catch (const InputError&) {
    return false;
  } catch (const LimitError&) {
    return true;
  }
  return true;
}

Molecule Rdkit::parse_molblock(const std::string& block, std::size_t atoms) const {
  Molecule molecule = import_molecule(*read_molblock(block, atoms), Source::molblock);
  molecule::settle_valences(molecule);
  return molecule;
}

Molecule Rdkit::parse_atoms(const std::string& block) const {
  const auto parsed = read_molblock(block, block.size() / 30);
  Molecule molecule;
  for (const RDKit::Atom* atom : parsed->atoms()) {
    molecule.atoms.push_back(
        {.element = atom->getAtomicNum(), .isotope = static_cast<int>(atom->getIsotope())});
    const RDGeom::Point3D& point = parsed->getConformer().getAtomPos(atom->getIdx());
    molecule.positions.push_back({point.x, point.y, point.z});
  }
  return molecule;
}

}  // namespace wlsym::toolkit
