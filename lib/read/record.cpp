#include "read/record.hpp"

#include "base/text.hpp"
#include "molecule/residues.hpp"
#include "read/formats.hpp"
#include "read/sdf.hpp"
#include "read/smiles.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"

namespace wlsym {
namespace io {
namespace {

Molecule parse(const Record& record) {
  switch (record.kind) {
    case Record::Kind::smiles:
      return parse_smiles(record.text);
    case Record::Kind::other:
      return record.draft ? molecule::finish(*record.draft) : record.parse(record);
    case Record::Kind::graph:
      throw InputError("this is a graph, not a molecule; the command for it is wlsym graph");
    default:
      return parse_molblock(record.text);
  }
}

}  // namespace

void Record::append(std::string_view more) {
  if (failure) return;
  text.append(more) += '\n';
  if (text.size() <= limits::kRecordBytes) return;
  text = std::string();
  fail(LimitError(too_long_message()));
}

bool LineReader::next_line(Line& line) {
  if (!lines_.next(line)) return false;
  if (line.too_long) throw LimitError(too_long_message());
  return true;
}

bool LineReader::next_filled(Line& line) {
  while (next_line(line)) {
    if (!trim(line.text).empty()) return true;
  }
  return false;
}

Molecule to_molecule(const Record& record) {
  if (record.failure) std::rethrow_exception(record.failure);
  Molecule molecule;
  try {
    molecule = parse(record);
    if (record.origin && !record.origin->ligand.empty())
      molecule = molecule::only_residue(std::move(molecule), record.origin->ligand);
  } catch (const InputError& error) {
    const bool placed = record.cells.empty() && error.line() > 0;
    throw InputError(error.what(), record.line + (placed ? error.line() - 1 : 0), error.excerpt());
  }
  molecule.name = record.name;

  report(molecule, record.warnings);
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

Molecule read_inchi(std::string_view inchi) {
  const auto reader = io::open_reader(io::open_bytes(std::string(inchi)), ".inchi", {});
  io::Record record;
  if (!reader->next(record)) throw InputError("the InChI is empty");
  return io::to_molecule(record);
}

struct MoleculeFile::State {
  std::unique_ptr<io::Reader> reader;
  std::shared_ptr<const io::Origin> origin;
};

MoleculeFile::MoleculeFile(const std::string& path, const ReadOptions& options)
    : state_(std::make_shared<State>(State{
          io::open_reader(io::open_file(path), path, {options}),
          std::make_shared<io::Origin>(io::Origin{.label = path, .ligand = options.ligand})})) {}

std::optional<Entry> MoleculeFile::next() {
  io::Record record;
  if (!state_->reader->next(record)) return std::nullopt;
  record.origin = state_->origin;
  Entry entry{record.line, record.name, {}, {}};
  try {
    entry.molecule = io::to_molecule(record);
  } catch (const Error& error) {
    entry.error = error.what();
  }
  return entry;
}

}  // namespace wlsym
