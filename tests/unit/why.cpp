#include <algorithm>
#include <numeric>
#include <set>

#include "random_molecules.hpp"

namespace wlsym::testing {

TEST_CASE("the nearest difference is given in a chemist's words") {
  struct Case {
    const char* smiles;
    int a;
    int b;
    const char* kind;
    const char* words;
  };
  for (const Case& each : std::initializer_list<Case>{
           {"CCO", 0, 2, "atom", ""},
           {"CCC(C)O", 0, 3, "neighbor", "O two bonds"},
           {"C1CC1.C1CCC1", 0, 3, "ring", "ring"},
           {"CC(C)[C@H](N)C(=O)O", 0, 2, "stereo", "stereocenter C4"},
           {"C[C@H](O)[C@@H](O)C", 0, 5, "symmetry", "(1 6)"},
           {"C/C=C/CC/C=C\\C", 0, 7, "stereo", "double bond C2-C3"},
           {"CC(C)=NO", 0, 2, "stereo", "double bond C2-N4"},
           {"CN(C)CC(c1ccc(O)cc1)C1(O)CCCCC1", 14, 18, "stereo", "stereocenter C5"},
           {"CC(C)O", 0, 2, "mirror", "enantiotopic"}}) {
    const Explanation found =
        why(read_smiles(each.smiles), each.a, each.b, {.stereo = Stereo::chiral});
    INFO(std::string(each.smiles), ": ", found.text);
    CHECK(found.kind == each.kind);
    CHECK(found.text.find(each.words) != std::string::npos);
  }
}

TEST_CASE("an explanation names what the answer rests on") {
  CHECK(why_in_nmr(read_smiles("CN(C)C=O"), 0, 2).witnesses == std::vector{1, 3});
  CHECK(why_in_nmr(read_smiles("CC(=O)O"), 2, 3).text.ends_with("because a proton hops."));
  CHECK(why_in_nmr(read_smiles("CC(C)C(=O)O"), 0, 2).text.ends_with("swaps them."));
  CHECK(why(read_smiles("C/C=C/CC/C=C\\C"), 0, 7).text.ends_with("which tells them apart."));
}

TEST_CASE("an explanation agrees with the classes, and its permutation is a symmetry") {
  Random random(15);
  int swaps = 0;
  for (int i = 0; i < 300; ++i) {
    const Molecule molecule = random_molecule(random, 20);
    const Classes<int> classes = classify(molecule).atom_classes;
    const std::vector<int>& own = *std::ranges::max_element(classes, {}, &std::vector<int>::size);
    const int a = own.front();
    const int b = i % 2 == 0 ? own.back() : static_cast<int>(below(random, molecule.atoms.size()));
    if (a == b) continue;
    const Explanation found = why(molecule, a, b);
    REQUIRE(found.equivalent == (std::ranges::count(own, b) > 0));
    CHECK(!found.text.empty());
    if (!found.equivalent) continue;
    std::vector<int> image(molecule.atoms.size());
    std::iota(image.begin(), image.end(), 0);
    for (const std::vector<int>& cycle : found.permutation) {
      for (std::size_t k = 0; k < cycle.size(); ++k)
        image[cycle[k]] = cycle[(k + 1) % cycle.size()];
    }
    CHECK(image[a] == b);
    std::set<std::pair<int, int>> bonds;
    std::set<std::pair<int, int>> moved;
    for (const Bond& bond : molecule.bonds) {
      bonds.insert(std::minmax(bond.from, bond.to));
      moved.insert(std::minmax(image[bond.from], image[bond.to]));
    }
    CHECK(bonds == moved);
    ++swaps;
  }
  CHECK(swaps > 50);
}

}  // namespace wlsym::testing
