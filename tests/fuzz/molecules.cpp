// Encodings, gzip, tables, SMILES lines, SDF records and CDXML, and what follows on each molecule.
#include "../judge.hpp"
#include "common.hpp"
#include "write/table.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wlsym;

  const std::string input(reinterpret_cast<const char*>(data), size);
  require(testing::judge_smiles(input) != testing::Verdict::differs);
  require(input.find_first_of(std::string("\r\0", 2)) != std::string::npos ||
          testing::judge_molblock(input) != testing::Verdict::differs);
  for (const char* format : {"smi", "csv", "sdf", "cdxml"}) {
    read_as(format, data, size, [](const io::Record& record) {
      const Molecule molecule = io::to_molecule(record);
      if (only_format != nullptr) return;
      const Options options{.stereo = Stereo::achiral, .deadline = Deadline(1)};
      const Equivalence result = classify(molecule, options);
      std::string text;
      Warnings warnings;
      const io::Run run{false, {"a", "b"}, options};
      const io::Classified item{record, molecule, molecule, options, result};
      io::write_text(item, {text, warnings, run});
      io::write_row(item, {text, warnings, run}, ',');
      require(is_utf8(text) && text.find('\x1b') == std::string::npos);
    });
  }
  return 0;
}
