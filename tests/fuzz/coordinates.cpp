// Each format of coordinates with all that is inferred from it, the layers of InChI, and the guess
// of a format from its content.
#include "common.hpp"
#include "read/foreign.hpp"
#include "read/inchi.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wlsym;
  const std::string bytes(data, data + size);
  for (const char* format : {"xyz", "mol2", "pdb", "gro", "gjf", "cif"}) {
    read_as(format, data, size,
            [](const io::Record& record) { require_valid(io::to_molecule(record)); });
  }
  if (!wanted("inchi")) return 0;
  static const Molecule guanine = read_smiles("N=C1N=C(O)C2=C(N1)NC=N2.OC(=O)C[NH3+]");
  io::Lines lines(io::open_bytes(bytes));
  for (const io::Format& format : io::formats()) {
    if (format.recognize != nullptr) format.recognize(lines.peek(60));
  }
  try {
    io::refuse_foreign(lines.peek(60));
  } catch (const InputError& error) {
    require(*error.what() != 0);
  }
  for (io::Record record; io::cut_inchi(lines, record); record = {}) {
    const Molecule placed = io::place_mobile_hydrogens(guanine, record.text);
    require(formula(placed) == formula(guanine));
  }
  return 0;
}
