#include "wlsym/read.hpp"

#include "formats/read/reaction.hpp"
#include "formats/read/smiles.hpp"
#include "system/members.hpp"
#include "system/open.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym {

Molecule read_smiles(std::string_view smiles) {
  formats::Record record;
  formats::split_smiles_line(smiles, record);
  return formats::to_molecule(record, toolkit::linked());
}

Molecule read_molblock(std::string_view block) {
  return formats::to_molecule(formats::molblock_record(block), toolkit::linked());
}

Reaction read_reaction(std::string_view text) {
  formats::Record record;
  if (formats::is_rxn(text)) {
    record = formats::molblock_record(text);
  } else {
    formats::split_smiles_line(text, record);
  }
  return formats::to_reaction(record, toolkit::linked());
}

Molecule read_inchi(std::string_view inchi) {
  const auto reader = system::open_reader(formats::open_bytes(std::string(inchi)), ".inchi",
                                          {{}, toolkit::linked()});
  formats::Record record;
  if (!reader->next(record)) throw InputError("the InChI is empty");
  return formats::to_molecule(record, toolkit::linked());
}

struct MoleculeFile::State {
  std::unique_ptr<formats::Reader> reader;
  std::shared_ptr<const formats::Origin> origin;
};

MoleculeFile::MoleculeFile(const std::string& path, const ReadOptions& options)
    : state_(std::make_shared<State>(
          State{system::open_path(path, {options, toolkit::linked(), system::open_spool}),
                std::make_shared<formats::Origin>(
                    formats::Origin{.label = path, .ligand = options.ligand})})) {}

std::optional<Entry> MoleculeFile::next() {
  formats::Record record;
  if (!state_->reader->next(record)) return std::nullopt;
  record.origin = state_->origin;
  Entry entry{record.line, record.name, {}, {}, record.member};
  try {
    entry.molecule = formats::to_molecule(record, toolkit::linked());
  } catch (const Error& error) {
    entry.error = error.what();
  }
  return entry;
}

}  // namespace wlsym
