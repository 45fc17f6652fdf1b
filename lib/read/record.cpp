#include "read/record.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "molecule/bond_orders.hpp"
#include "molecule/elements.hpp"
#include "read/formats.hpp"
#include "read/sdf.hpp"
#include "read/smiles.hpp"
#include "toolkit/rdkit/parse.hpp"
#include "wlsym/error.hpp"

namespace wlsym {
namespace io {
namespace {

/// Of Open Babel's guesses, only the connectivity is kept.
Molecule from_coordinates(const Record& record) {
  Molecule molecule = parse_molblock(record.text, Evidence::connectivity);
  molecule.called_3d = true;
  for (Atom& atom : molecule.atoms) atom.hydrogens = 0;
  for (Bond& bond : molecule.bonds) bond = {bond.from, bond.to};
  if (std::ranges::count(molecule.atoms, chem::kHydrogen, &Atom::element) == 0) {
    molecule.evidence = Evidence::skeleton;
  } else {
    chem::guess_bond_orders(molecule);
  }
  return molecule;
}

Molecule parse(const Record& record) {
  switch (record.kind) {
    case Record::Kind::smiles:
      return rdkit::parse_smiles(record.text);
    case Record::Kind::coordinates:
      return from_coordinates(record);
    case Record::Kind::graph:
      throw InputError("this is a graph, not a molecule; the command for it is wlsym graph");
    default:
      return parse_molblock(record.text);
  }
}

}  // namespace

Molecule to_molecule(const Record& record) {
  if (record.failure) std::rethrow_exception(record.failure);
  Molecule molecule;
  try {
    molecule = parse(record);
  } catch (const InputError& error) {
    const bool placed = record.kind == Record::Kind::molblock && error.line() > 0;
    throw InputError(error.what(), record.line + (placed ? error.line() - 1 : 0), error.excerpt());
  }
  molecule.name = record.name;
  if (record.atom_names.size() == molecule.atoms.size()) molecule.atom_names = record.atom_names;
  molecule.warnings.insert(molecule.warnings.end(), record.warnings.begin(), record.warnings.end());
  return molecule;
}

}  // namespace io

Molecule read_smiles(std::string_view smiles) {
  io::Record record;
  io::split_smiles_line(smiles, record);
  return io::to_molecule(record);
}

Molecule read_molblock(std::string_view block) {
  const auto reader = io::read_sdf(io::Lines(io::open_bytes(std::string(block))));
  io::Record record;
  if (!reader->next(record)) throw InputError("the MOL block is empty");
  return io::to_molecule(record);
}

struct MoleculeFile::State {
  std::unique_ptr<io::Reader> reader;
};

MoleculeFile::MoleculeFile(const std::string& path, const ReadOptions& options)
    : state_(
          std::make_shared<State>(State{io::open_reader(io::open_file(path), path, {options})})) {}

std::optional<Entry> MoleculeFile::next() {
  io::Record record;
  if (!state_->reader->next(record)) return std::nullopt;
  Entry entry{record.line, record.name, {}, {}};
  try {
    entry.molecule = io::to_molecule(record);
  } catch (const Error& error) {
    entry.error = error.what();
  }
  return entry;
}

}  // namespace wlsym
