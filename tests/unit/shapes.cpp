#include "perceive/structure.hpp"
#include "picture/molblock.hpp"
#include "solids.hpp"
#include "toolkit/rdkit/rdkit.hpp"

namespace wlsym::testing {
namespace {

Molecule shaken(Molecule molecule, Random& random) {
  for (Point& point : molecule.positions) {
    for (double& value : point) value += (below(random, 101) - 50) * 0.001;
  }
  return molecule;
}

Molecule reflected(Molecule molecule) {
  for (Point& point : molecule.positions) point[0] = -point[0];
  return molecule;
}

perceive::Structure without_coordinates(const Molecule& molecule) {
  perceive::Structure structure = perceive::spell_out(molecule, {toolkit::linked()});
  structure.molecule.positions.clear();
  return structure;
}

std::string relation(const Molecule& a, const Molecule& b) {
  return std::string(relation_name(compare(a, b).relation.value()));
}

std::string relation(const char* a, const char* b) {
  return relation(read_smiles(a), read_smiles(b));
}

std::size_t isomers(const char* smiles, int k) {
  std::size_t count = 0;
  sites(read_smiles(smiles), {k, Positions::atoms, "F", {}, Stereo::chiral},
        [&](const Pattern&) { ++count; });
  return count;
}

}  // namespace

TEST_CASE("the classes of every shape are those of its coordinates") {
  Random random(31);
  for (const Solid& core : cores()) {
    for (int i = 0; i < 25; ++i) {
      const Solid solid = dressed(core, random);
      const SolidOracle oracle(solid);
      const Molecule molecule = shaken(solid.molecule, random);
      INFO(toolkit::linked()->write_smiles(without_coordinates(molecule), {}).text);
      for (const Stereo stereo : {Stereo::achiral, Stereo::chiral}) {
        const Equivalence result = classify(molecule, {.stereo = stereo});
        CHECK(result.atom_classes == oracle.classes(stereo));
        CHECK(result.exact);
        CHECK(result.stereo_unspecified.empty());
      }
      CHECK(relation(molecule, reflected(molecule)) ==
            std::string(oracle.reflections.empty() ? "enantiomers" : "identical"));
    }
  }
}

TEST_CASE("a SMILES and a drawing keep every shape, or warn") {
  Random random(32);
  std::array<std::set<std::size_t>, 2> warned;
  for (std::size_t kind = 0; const Solid& core : cores()) {
    for (int i = 0; i < 12; ++i) {
      const Molecule molecule = dressed(core, random).molecule;
      const perceive::Structure structure =
          without_coordinates(renumbered(molecule, shuffled_order(molecule.atoms.size(), random)));
      for (const int medium : {0, 1}) {
        const Document written = medium == 0
                                     ? toolkit::linked()->write_smiles(structure, {})
                                     : picture::molblock_of(structure, toolkit::linked(), {});
        INFO(written.text);
        const std::string found = relation(
            molecule, medium == 0 ? read_smiles(written.text) : read_molblock(written.text));
        CHECK(found == std::string(written.warnings.empty() ? "identical" : "stereo unspecified"));
        if (!written.warnings.empty()) warned[medium].insert(kind);
      }
    }
    ++kind;
  }
  CHECK(warned[0] == std::set<std::size_t>{11});  // butatriene
  CHECK(warned[1] == std::set<std::size_t>{13});  // the face of a ring
}

TEST_CASE("relations") {
  CHECK(relation("C[C@H](N)C(=O)O", "N[C@@H](C)C(=O)O") == "identical");
  CHECK(relation("C[C@H](O)[C@@H](C)O", "C[C@H](O)[C@H](C)O") == "diastereomers");
  CHECK(relation("CC=[C@]=CC", "CC=[C@@]=CC") == "enantiomers");
  CHECK(relation("CC(N)C(=O)O", "CC(N)C(=O)O") == "stereo unspecified");
  CHECK(relation("C/C=C/C(C)O", "C/C=C\\C(C)O") == "diastereomers");
  CHECK(relation("CC(C)O", "C[C@H](C)O") == "identical");
  CHECK(relation("C[C@H](O)CC |&1:1|", "C[C@@H](O)CC |&1:1|") == "identical");
  CHECK(relation("C[C@H](O)CC |o1:1|", "C[C@@H](O)CC |o1:1|") == "stereo unspecified");
  CHECK(relation("C[C@H]1CN1", "C[C@@H]1CN1") == "enantiomers");
  CHECK(relation("Oc1ccccn1", "O=c1cccc[nH]1") == "constitutional isomers");
  CHECK(relation("[2H]CO", "CO") == "different");
  CHECK(relation("CC(=O)[O-]", "CC(=O)[O]") == "different");
}

TEST_CASE("wedges of a CXSMILES") {
  const std::string biaryl = "Cc1cccc(I)c1-c1c(F)cccc1[C@H](F)Cl ";
  const auto spectrum = [&](const char* extension) { return nmr(read_smiles(biaryl + extension)); };
  CHECK(spectrum("|wU:15.17wD:7.6|").stereo_unspecified.empty());
  CHECK(spectrum("|wU:7.6,7.7|").warnings ==
        std::vector<std::string>{"contradictory stereo marks at atoms 8, 9, left open"});
}

TEST_CASE("sites counts the isomers of complexes") {
  CHECK(isomers("F[Pt](F)(F)F", 2) == 2);
  CHECK(isomers("F[W](F)(F)(F)(F)F", 3) == 2);
  CHECK(isomers("FS(F)(F)F", 2) == 4);  // axial, equatorial, and one of each in two hands
  CHECK(isomers("Cl[W@OH1](Cl)(F)(F)(F)F", 2) == 4);
}

TEST_CASE("what is open in a complex") {
  const auto open = [](const char* smiles) { return nmr(read_smiles(smiles)).stereo_unspecified; };
  CHECK(open("N[Pt](N)(Cl)Cl") == std::vector{1});
  CHECK(open("Cl[Pt]1(Cl)NCCN1").empty());
  CHECK(open("FS(F)(F)(F)(F)Cl").empty());
  CHECK(open("ClI(Cl)c1ccccc1").empty());
  CHECK(open("Cl[Ru]12(Cl)(Cl)<-n3ccccc3-c3cccc(n->13)-c1ccccn->21").empty());
  CHECK(open("CC12[CH]3[CH]4[CH]5[CH]1[Mn]2345(C#[O+])(C#[O+])C#[O+]").empty());
  CHECK(open("CC12C3(F)[CH]4[CH]5[CH]1[Mn]2345(C#[O+])(C#[O+])C#[O+]") == std::vector{7});
}

TEST_CASE("a shape that is a guess is not exact") {
  CHECK_FALSE(nmr(read_smiles("C[Ni]1(Cl)[P](C)(C)CC[P]1(C)C")).exact);
  CHECK(nmr(read_smiles("Cl[Ni]1(Cl)[P](C)(C)CC[P]1(C)C")).exact);
  Random random(33);
  std::vector<Vector> prism;
  prism.reserve(6);
  for (int i = 0; i < 6; ++i) prism.push_back(around(i / 3.0, i < 3 ? 0.87 : -0.87));
  CHECK(nmr(dressed(center(74, prism), random).molecule).warnings ==
        std::vector<std::string>{
            "the shape at atom 1 is not modeled, so its ligands are taken to change places"});
  // The chelate would span the square.
  CHECK(nmr(read_smiles("Cl[Pt@SP1]1(Cl)NCCN1")).warnings ==
        std::vector<std::string>{"impossible stereo marks at atom 2, ignored"});
}

}  // namespace wlsym::testing
