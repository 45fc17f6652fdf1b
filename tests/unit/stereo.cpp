#include <map>

#include "perceive/structure.hpp"
#include "picture/molblock.hpp"
#include "random_molecules.hpp"
#include "toolkit/rdkit/rdkit.hpp"
#include "wl/labels.hpp"

namespace wlsym::testing {
namespace {

struct Known {
  const char* smiles;
  int carbons;
  int protons;
};

// Signal counts that follow from each molecule's point group.
const std::vector<Known> kKnown{
    {"CCO", 2, 3},
    {"CC(C)[C@H](N)C(=O)O", 5, 6},
    {"CC(C)C(N)C(=O)O", 5, 6},
    {"OC(=O)CC(O)(CC(=O)O)C(=O)O", 4, 5},
    {"CC[S+]([O-])CC", 2, 3},
    {"CCS(=O)(=O)CC", 2, 2},
    {"CCP(C)CC", 3, 4},
    {"CCN(C)CC", 3, 3},
    {"C=CCl", 2, 3},
    {"CC(C)=NO", 3, 3},
    {"C/C=C/C/C=C/C", 4, 4},
    {"C/C=C\\C/C=C/C", 7, 7},
    {"[CH2+]C=C", 2, 3},
    {"CN(C)C=[N+](C)C", 3, 3},
    {"CC=[N+](C)C", 4, 4},
    {"CN(C)C=O", 3, 3},
    {"CN(C)C(=O)OC", 3, 2},
    {"C[C@H]1C[C@H]1C", 3, 4},
    {"C[C@H]1C[C@@H]1C", 3, 3},
    {"C[C@H](Br)C[C@H](C)Br", 3, 3},
    {"C[C@H](Br)C[C@@H](C)Br", 3, 4},
    {"CC(Br)CC(C)Br", 3, 3},
    {"C1CC2CCC1C2", 3, 4},
    {"C1CC2CCC1CC2", 2, 2},
    {"C1CN2CCC1CC2", 3, 3},
    {"C1C2CC3CC1CC(C2)C3", 2, 2},
    {"O=C1C2CC3CC1CC(C2)C3", 5, 5},
    {"C1C2CC3C4C1C5CC(C4)CC3C5C2", 3, 3},
    {"C12C3C4C1C5C2C3C45", 1, 1},
    {"C12C3C1C1C4C1C3C24", 3, 3},
    {"C12C3C4C5C1C6C7C2C8C3C9C4C%10C5C6C%11C7C8C9C%10%11", 1, 1},
    {"C1CC12CC2", 2, 1},
    {"C1CCC2(CC1)OCCO2", 5, 4},
    {"C1CCC2OC2C1", 3, 5},
    {"C=C=C", 2, 1},
    {"CC=C=C(C)C", 5, 3},
    {"CCC=C=CC", 6, 6},
    {"CCC=[C@]=CCC", 4, 4},
    {"C1=CC=CC=CC=C1", 1, 1},
};

std::pair<int, int> signals(const Molecule& molecule) {
  const auto counts = nmr(molecule).signal_counts;
  std::map<std::string, int> by_name(counts.begin(), counts.end());
  return {by_name["13C"], by_name["1H"]};
}

std::string block_of(const Molecule& molecule) {
  return picture::molblock_of(perceive::spell_out(molecule, {toolkit::linked()}), toolkit::linked(),
                              {})
      .text;
}

Molecule mirrored(Molecule molecule) {
  for (Handedness& mark : molecule.handedness) std::swap(mark.ligands[0], mark.ligands[1]);
  return molecule;
}

std::vector<Topicity> relations(const char* smiles) {
  std::vector<Topicity> found;
  for (const GeminalPair& pair : nmr(read_smiles(smiles)).geminal) found.push_back(pair.relation);
  return found;
}

std::string spins(const char* smiles) {
  std::string text;
  for (const SpinSystem& system : nmr(read_smiles(smiles)).spin_systems)
    text += system.notation + " ";
  return text;
}

std::vector<int> open_atoms(const char* smiles) {
  return nmr(read_smiles(smiles)).stereo_unspecified;
}

std::string warning(const char* smiles) {
  const auto warnings = nmr(read_smiles(smiles)).warnings;
  return warnings.empty() ? "" : warnings[0];
}

}  // namespace

TEST_CASE("signal counts survive renumbering, drawn hydrogens, mirrors and a MOL file") {
  Random random(21);
  for (const Known& known : kKnown) {
    INFO(std::string(known.smiles));
    const Molecule molecule = read_smiles(known.smiles);
    const std::pair expected{known.carbons, known.protons};
    CHECK(signals(molecule) == expected);
    CHECK(signals(mirrored(molecule)) == expected);
    CHECK(signals(read_molblock(block_of(molecule))) == expected);
    for (int i = 0; i < 6; ++i) {
      const Molecule source = i % 2 == 0 ? molecule : with_hydrogens(molecule);
      CHECK(signals(renumbered(source, shuffled_order(source.atoms.size(), random))) == expected);
    }
  }
}

TEST_CASE("with open centers, the order of atoms and bonds changes no count") {
  Random random(22);
  for (int i = 0; i < 300; ++i) {
    Molecule molecule = random_molecule(random, 12);
    if (i % 2 == 0) molecule = with_random_stereo(molecule, random, 2);
    Molecule other = renumbered(molecule, shuffled_order(molecule.atoms.size(), random));
    std::shuffle(other.bonds.begin(), other.bonds.end(), random);
    INFO(toolkit::linked()->write_smiles({molecule}, {}).text);
    for (const Stereo stereo : {Stereo::achiral, Stereo::chiral}) {
      const Options options{.hydrogens = Hydrogens::all, .stereo = stereo, .pairs = true};
      const Equivalence a = classify(molecule, options);
      const Equivalence b = classify(other, options);
      CHECK(a.atom_classes.size() == b.atom_classes.size());
      CHECK(a.pair_class_count == b.pair_class_count);
      CHECK(a.group_order == b.group_order);
      CHECK(a.stereo_unspecified.size() == b.stereo_unspecified.size());
    }
  }
}

TEST_CASE("a twisted cage is rigid, in whatever order its atoms come") {
  Random random(59);
  const Molecule molecule = read_smiles("C1CC2C3CCC2C13");
  std::vector<int> order = wl::identity(molecule.atoms.size());
  for (int i = 0; i < 20; ++i) {
    std::ranges::shuffle(order, random);
    const Equivalence result =
        classify(renumbered(molecule, order), {.stereo = Stereo::chiral, .pairs = true});
    REQUIRE(result.pair_class_count == 16);  // its rotations are D2
    REQUIRE(result.stereo_unspecified.empty());
  }
}

TEST_CASE("a needless mark makes no neighbor a stereocenter") {
  CHECK(nmr(read_smiles("C[C@@H](C)C(O)C(C)C")).stereo_unspecified.empty());
}

TEST_CASE("a drawing keeps its wedges wherever it lies, and whatever it is called") {
  const Molecule drawn = read_molblock(block_of(read_smiles("C[C@H](Br)C[C@H](C)Br")));
  Random random(23);
  for (const double offset : {0.01, -3.0}) {
    for (const double noise : {0.0, 0.0003}) {
      Molecule moved = drawn;
      moved.called_3d = below(random, 2) == 0;
      for (Point& point : moved.positions) point[2] = offset + noise * below(random, 100);
      CHECK(signals(moved) == std::pair(3, 3));
      CHECK(nmr(moved).stereo_unspecified.empty());
    }
  }
}

TEST_CASE("one atom off the page turns no wedge around") {
  for (const auto& [smiles, protons] :
       {std::pair("C[C@H](Br)C[C@H](C)Br", 3), {"C[C@H](Br)C[C@@H](C)Br", 4}}) {
    const Molecule drawn = read_molblock(block_of(read_smiles(smiles)));
    for (std::size_t atom = 0; atom < drawn.atoms.size(); ++atom) {
      for (const double height : {0.2, -0.2, 1.0, -1.0}) {
        Molecule moved = drawn;
        moved.positions[atom][2] = height;
        CHECK(signals(moved).second == protons);
      }
    }
  }
}

TEST_CASE("a MOL block keeps a double bond open beside a stated one") {
  const Molecule written = read_molblock(block_of(read_smiles("C/C=C/C=CCl")));
  CHECK(nmr(written).stereo_unspecified == std::vector{3, 4});
}

TEST_CASE("with open centers, the generators are of the isomer that has the classes") {
  const Equivalence result =
      classify(read_smiles("CC1CC1C"), {.stereo = Stereo::achiral, .generators = true});
  CHECK(std::ranges::count(result.generators, std::vector{4, 3, 2, 1, 0}) > 0);
  CHECK(result.warnings.empty());
}

TEST_CASE("groups with stereo") {
  const auto order = [](const char* smiles, Stereo stereo, Hydrogens hydrogens = Hydrogens::all) {
    return classify(read_smiles(smiles), {.hydrogens = hydrogens, .stereo = stereo}).group_order;
  };
  CHECK(order("C", Stereo::chiral) == "12");
  CHECK(order("C", Stereo::achiral) == "24");
  CHECK(order("C", Stereo::achiral, Hydrogens::given) == "1");
  CHECK(order("C=C", Stereo::achiral) == "4");
  CHECK(order("C=C=C", Stereo::chiral) == "4");
  CHECK(order("C12C3C4C1C5C2C3C45", Stereo::chiral) == "24");
  CHECK(order("C1C2CC3CC1CC(C2)C3", Stereo::chiral, Hydrogens::given) == "12");
}

TEST_CASE("geminal pairs") {
  using enum Topicity;
  CHECK(relations("ClCCl") == std::vector{homotopic, homotopic});
  CHECK(relations("CCO") == std::vector{enantiotopic});
  CHECK(relations("CC(C)[C@H](N)C(=O)O") == std::vector{diastereotopic});
  CHECK(relations("C=CCl") == std::vector{diastereotopic});
  CHECK(relations("FC(F)Cl") == std::vector{enantiotopic});
}

TEST_CASE("spin systems") {
  CHECK(spins("ClCC") == "A3B2 ");
  CHECK(spins("CCOCC") == "A3B2 A3B2 ");
  CHECK(spins("Clc1ccc(Br)cc1") == "AA'BB' ");
  CHECK(spins("FC(F)=C") == "AA'XX' ");
  CHECK(spins("FCF") == "A2X2 ");
  CHECK(spins("c1ccccc1") == "A6 ");
  CHECK(spins("FP(F)C") == "A3M2X ");
}

TEST_CASE("only real stereocenters are open") {
  CHECK(open_atoms("CC(O)C(C)O") == std::vector{1, 3});
  CHECK(open_atoms("CC1CCC(C)CC1") == std::vector{1, 4});
  CHECK(open_atoms("CC=CC") == std::vector{1, 2});
  CHECK(open_atoms("OC(C1CCCCC1)C1CCCCC1").empty());
  CHECK(open_atoms("NC12CC3CC(C1)CC(C3)C2").empty());
}

TEST_CASE("a stereo group holds only relative to itself") {
  const auto most = [](const char* smiles) {
    return nmr(read_smiles(smiles)).signal_ranges[0].most;
  };
  CHECK(most("C[C@H](Br)C[C@H](C)Br |&1:1,4|") == 3);
  CHECK(open_atoms("C[C@H](Br)C[C@H](C)Br |&1:1,4|").empty());
  CHECK(most("C[C@H](Br)C[C@H](C)Br |o1:1,o2:4|") == 4);
  CHECK(open_atoms("C[C@H](Br)C[C@H](C)Br |o1:1,o2:4|") == std::vector{1, 4});
  CHECK(open_atoms("C[C@H](Br)C[C@H](C)Br |o1:4|") == std::vector{4});
}

TEST_CASE("marks that cannot hold are named") {
  CHECK(warning("C/C(\\F)=C/C") == "contradictory stereo marks at atoms 2, 4, left open");
  CHECK(warning("C1CC/C=C/C1") == "impossible stereo marks at atoms 4, 5, ignored");
  CHECK(warning("C[C@H]=C") == "impossible stereo marks at atom 2, ignored");
  // Of norbornane's two spellings, one has a hydrogen inside the cage.
  CHECK(warning("C1C[C@H]2CC[C@@H]1C2").empty() != warning("C1C[C@H]2CC[C@H]1C2").empty());
}

TEST_CASE("too many stereoisomers to try keep atoms apart") {
  // Every stereoisomer of a chain with one fixed end has the same, trivial, group.
  std::string chain = "F";
  for (int i = 0; i < 40; ++i) chain += "C(Cl)";
  CHECK(nmr(read_smiles(chain + "F")).exact);
  // Whatever the signs of 16 like molecules, two of them are alike.
  std::string mixture = "FC(Cl)Br";
  for (int i = 1; i < 16; ++i) mixture += ".FC(Cl)Br";
  const Equivalence result = classify(read_smiles(mixture), {.stereo = Stereo::chiral});
  CHECK_FALSE(result.exact);
  CHECK(result.atom_classes.size() == 64);
}

}  // namespace wlsym::testing
