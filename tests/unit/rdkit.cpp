#include "wlsym/rdkit.hpp"

#include <GraphMol/MolOps.h>
#include <GraphMol/SmilesParse/SmilesParse.h>

#include "support.hpp"

namespace wlsym::testing {

TEST_CASE("an ROMol is its SMILES, sanitized or not, and in any order") {
  Random random(51);
  for (const char* smiles :
       {"C[C@H]1C[C@@H](O)C1", "C/C=C\\C/C=C/C", "C/C=C/C/C=C/C", "C[C@H](Br)C[C@H](C)Br",
        "[O-]C(=O)c1cc[nH]c1", "[*:1]C[*:2]", "[13CH3]C[CH2]"}) {
    INFO(std::string(smiles));
    const Options options{.stereo = Stereo::achiral};
    const Equivalence expected = classify(read_smiles(smiles), options);
    for (const bool sanitize : {false, true}) {
      const std::unique_ptr<RDKit::ROMol> mol(RDKit::SmilesToMol(smiles, 0, sanitize));
      const std::vector<int> order = shuffled_order(mol->getNumAtoms(), random);
      const std::unique_ptr<RDKit::ROMol> moved(
          RDKit::MolOps::renumberAtoms(*mol, {order.begin(), order.end()}));
      const Equivalence found = classify(from_rdkit(*moved), options);
      CHECK(mapped_back(found.atom_classes, order) == expected.atom_classes);
      CHECK(found.stereo_unspecified.size() == expected.stereo_unspecified.size());
      CHECK(found.warnings.empty());
    }
  }
}

}  // namespace wlsym::testing
