#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "wlsym/molecule.hpp"

namespace wlsym {

/// A SMILES or CXSMILES, which a name may follow. Throws InputError and LimitError.
Molecule read_smiles(std::string_view smiles);

/// A MOL block, V2000 or V3000. Throws InputError and LimitError.
Molecule read_molblock(std::string_view block);

/// An InChI, which a name may follow. Throws InputError.
Molecule read_inchi(std::string_view inchi);

struct ReadOptions {
  std::string format{};         ///< a name from `wlsym --list-formats`; empty to guess
  std::string smiles_column{};  ///< a table's column by name, or by number from 1; empty to guess
  std::string name_column{};
  bool stereo = true;   ///< has no effect: stereo is always read
  double timeout = 60;  ///< seconds that Open Babel or InChI may take for a record; 0 for no limit
  /// Keeps only the residues of this name, as "LIG" or "A/LIG301", of a record that has several.
  std::string ligand{};
};

struct Entry {
  std::int64_t line = 0;  ///< where it starts, from 1; 0 if the format does not tell
  std::string name;
  std::optional<Molecule> molecule;
  std::string error;     ///< why there is no molecule
  std::string member{};  ///< its file, inside an archive or a folder
};

/// Streams the molecules of a file, an archive or a folder, in any format that the command reads.
class MoleculeFile {
 public:
  /// Throws Error if the file as a whole cannot be read, and so may next().
  explicit MoleculeFile(const std::string& path, const ReadOptions& options = {});

  /// Nothing at the end.
  std::optional<Entry> next();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace wlsym
