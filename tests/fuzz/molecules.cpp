// Encodings, gzip, tables, SMILES lines, SDF, ChemDraw, CML and InChI, and what follows on each
// molecule.
#include "../judge.hpp"
#include "common.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wlsym;

  const std::string input(reinterpret_cast<const char*>(data), size);
  require(testing::judge_smiles(input) != testing::Verdict::differs);
  require(input.find_first_of(std::string("\r\0", 2)) != std::string::npos ||
          testing::judge_molblock(input) != testing::Verdict::differs);
  for (const char* format : {"smi", "csv", "sdf", "cdxml", "cdx", "cml", "inchi"}) {
    read_as(format, data, size, [](const formats::Record& record) {
      require_valid(formats::to_molecule(record, toolkit::linked()));
      run_job(record);
    });
  }
  return 0;
}
