// Each format of coordinates with all that is inferred from it, the layers of InChI, and the guess
// of a format from its content.
#include "common.hpp"
#include "formats/read/foreign.hpp"
#include "formats/read/inchi.hpp"
#include "formats/read/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wlsym;
  const std::string bytes(data, data + size);
  for (const char* format : {"xyz", "mol2", "pdb", "gro", "gjf", "orcainp", "calculation", "cif"}) {
    read_as(format, data, size, [](const formats::Record& record) {
      require_valid(formats::to_molecule(record, toolkit::linked()));
      run_job(record);
    });
  }
  if (!wanted("inchi")) return 0;
  static const Molecule guanine = read_smiles("N=C1N=C(O)C2=C(N1)NC=N2.OC(=O)C[NH3+]");
  formats::Lines lines(formats::open_bytes(bytes));
  for (const formats::Format& format : formats::all_formats()) {
    if (format.recognize != nullptr) format.recognize(lines.peek(60));
  }
  formats::is_xyz_without_header(lines.peek(60));
  try {
    formats::refuse_foreign(lines.peek(60));
  } catch (const InputError& error) {
    require(*error.what() != 0);
  }
  const Molecule placed = formats::place_mobile_hydrogens(guanine, bytes);
  require(formula(placed) == formula(guanine));
  return 0;
}
