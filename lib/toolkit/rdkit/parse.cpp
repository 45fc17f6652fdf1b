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

void remove_unwritten_bonds(std::string_view smiles, RDKit::RWMol& parsed) {
  const std::vector<molecule::WrittenAtom> written = molecule::atoms_as_written(smiles);
  std::vector<std::array<unsigned, 2>> unwritten;
  for (const RDKit::Bond* bond : parsed.bonds()) {
    if (std::ranges::count(written.at(bond->getEndAtomIdx()).neighbors, bond->getBeginAtomIdx()) ==
        0)
      unwritten.push_back({bond->getBeginAtomIdx(), bond->getEndAtomIdx()});
  }
  for (const auto& [a, b] : unwritten) parsed.removeBond(a, b);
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
  std::vector<int> bridged;
  std::string text =
      (atoms.size() < kLongSmiles ? std::string(atoms) : molecule::scan_smiles(atoms)) +
      without_bridge_sides(smiles.substr(space), bridged);
  // RDKit refuses a branch that starts with a dot. So it gets a bond there, which is then taken
  // out.
  const bool dotted = contains(atoms, "(.");
  for (std::size_t at = 0; dotted && (at = text.find("(.", at)) < text.find(' ');) text[++at] = '~';
  try {
    std::unique_ptr<RDKit::RWMol> parsed(RDKit::SmilesToMol(text, params));
    if (parsed && dotted) remove_unwritten_bonds(atoms, *parsed);
    return parsed;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    return nullptr;
  }
}

void warn_of_bridge_sides(std::string_view extension, Molecule& molecule) {
  std::vector<int> centers;
  without_bridge_sides(extension, centers);
  std::erase_if(centers, [&](int atom) {
    return atom < 0 || atom >= std::ssize(molecule.atoms) ||
           std::ranges::count(molecule.handedness, atom, &Handedness::center) > 0;
  });
  warn_at(molecule, kind::kStereoIgnored,
          "endo or exo at {} is not read from the CXSMILES, and is left open; mark it with @",
          centers);
}

bool is_wedge(const RDKit::Bond& bond) {
  int code = 0;
  unsigned configuration = 0;
  bond.getPropIfPresent(RDKit::common_properties::_MolFileBondStereo, code);
  bond.getPropIfPresent(RDKit::common_properties::_MolFileBondCfg, configuration);
  return code != 0 || configuration != 0;
}

/// The atoms with the symbol LP, falling. RDKit takes them for any atom.
std::vector<unsigned> lone_pairs_in(std::string_view block, unsigned atoms) {
  std::vector<unsigned> found;
  if (!contains(block, " LP")) return found;
  constexpr unsigned kHeaderLines = 4;
  for (unsigned number = 0; !block.empty(); ++number) {
    const std::string_view line = take_line(block);
    const auto fields = words(line);
    const unsigned atom =
        !line.starts_with("M  V30") ? (columns(line, 31, 3) == "LP" ? number - kHeaderLines : atoms)
        : fields.size() > 3 && fields[3] == "LP" ? to_number<unsigned>(fields[2]).value_or(0) - 1
                                                 : atoms;
    if (atom < atoms && (found.empty() || atom > found.back())) found.push_back(atom);
  }
  std::ranges::reverse(found);
  return found;
}

/// A lone pair that is drawn is no atom. Returns the atoms that had a wedge to one.
std::vector<int> remove_lone_pairs(std::string_view block, RDKit::RWMol& source) {
  std::vector<const RDKit::Atom*> wedged;
  for (const unsigned index : lone_pairs_in(block, source.getNumAtoms())) {
    RDKit::Atom* atom = source.getAtomWithIdx(index);
    if (atom->getAtomicNum() != 0) continue;
    for (const RDKit::Bond* bond : source.atomBonds(atom)) {
      RDKit::Atom* owner = bond->getOtherAtom(atom);
      if (owner->getAtomicNum() != 0 && is_wedge(*bond)) wedged.push_back(owner);
    }
    source.removeAtom(atom);
  }
  std::vector<int> atoms(wedged.size());
  std::ranges::transform(wedged, atoms.begin(), &RDKit::Atom::getIdx);
  return atoms;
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
  const std::string_view atoms = smiles.substr(0, smiles.find(' '));
  Molecule molecule = import_molecule(
      *parsed, atoms.size() == smiles.size() ? Source::smiles : Source::extended_smiles, atoms);
  if (atoms.size() < smiles.size()) {
    std::vector<Point> drawing;
    for (unsigned i = 0; parsed->getNumConformers() > 0 && i < parsed->getNumAtoms(); ++i) {
      const RDGeom::Point3D& point = parsed->getConformer().getAtomPos(i);
      drawing.push_back({point.x, point.y, point.z});
    }
    read_extension(atoms, smiles.substr(atoms.size()), drawing, molecule);
    warn_of_bridge_sides(smiles.substr(atoms.size()), molecule);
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
  const auto parsed = read_molblock(block, atoms);
  const std::vector<int> wedged = remove_lone_pairs(block, *parsed);
  Molecule molecule = import_molecule(*parsed, Source::molblock);
  warn_at(molecule, kind::kStereoIgnored,
          "a wedge to the lone pair of {} is ignored; put it on a bond", wedged);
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
