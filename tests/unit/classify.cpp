#include "random_molecules.hpp"

namespace wlsym::testing {
namespace {

std::size_t count(const char* smiles, const Options& options = {}) {
  return classify(read_smiles(smiles), options).atom_classes.size();
}

/// Moves a double bond, or a charge or radical, along one step of conjugation if there is one.
bool push_arrow(Molecule& molecule, Random& random) {
  Bond& first = molecule.bonds[below(random, molecule.bonds.size())];
  Bond& second = molecule.bonds[below(random, molecule.bonds.size())];
  if (first.order != BondOrder::one || second.order != BondOrder::two) return false;
  for (const auto& [source, middle] : {std::pair(first.from, first.to), {first.to, first.from}}) {
    if (molecule.atoms[source].charge == 0 || (second.from != middle && second.to != middle))
      continue;
    std::swap(first.order, second.order);
    std::swap(molecule.atoms[source].charge,
              molecule.atoms[second.from + second.to - middle].charge);
    return true;
  }
  return false;
}

}  // namespace

TEST_CASE("the charge of a ring spreads past its dative bonds") {
  CHECK(count("c12->[Fe+2]3456789(<-c1c->3c->4[cH-]->52)<-c1c->6c->7[cH-]->8c->91") == 2);
}

TEST_CASE("renumbering changes no class, rank or count") {
  Random random(12);
  std::vector<Molecule> molecules;
  for (const char* smiles :
       {"Oc1c(cc(cc1[N+](=O)[O-])N(=O)=O)[N+](=O)[O-]", "C12C3C1C1C4C1C3C24", "C1CC1.C1CCC1.C1CC1",
        "CC1=CC=CC(C)=CC=C1", "[H]C([H])(C)C([2H])C", "c1ccc2ccccc2c1", "N->[Pt](<-N)(Cl)Cl"}) {
    molecules.push_back(read_smiles(smiles));
  }
  for (int i = 0; i < 100; ++i) molecules.push_back(random_molecule(random, 30));
  for (const Molecule& molecule : molecules) {
    for (const Bonds bonds : {Bonds::resonance, Bonds::aromatic, Bonds::drawn, Bonds::none}) {
      const Options options{.bonds = bonds, .pairs = true, .ranks = true, .torsions = true};
      const std::vector<int> order = shuffled_order(molecule.atoms.size(), random);
      const Equivalence a = classify(molecule, options);
      const Equivalence b = classify(renumbered(molecule, order), options);
      REQUIRE(mapped_back(b.atom_classes, order) == a.atom_classes);
      for (std::size_t k = 0; k < order.size(); ++k)
        REQUIRE(b.atom_ranks[k] == a.atom_ranks[order[k]]);
      REQUIRE(wl::grouped(a.atoms, wl::in_order(a.atom_ranks)) == a.atom_classes);
      REQUIRE(a.group_order == b.group_order);
      REQUIRE(a.pair_class_count == b.pair_class_count);
      REQUIRE(a.torsion_classes.size() == b.torsion_classes.size());
    }
  }
}

TEST_CASE("redrawing resonance changes nothing") {
  Random random(13);
  for (const char* smiles :
       {"[O-]C1=CC=CC=C1", "[CH2+]C=CC=C", "[O-]C(=O)CC(=O)[O-]", "[CH-]1C=CC=C1",
        "[C+](C1=CC=CC=C1)(C)C", "CC(=O)[CH-]C(C)=O", "[O-]S(=O)(=O)C"}) {
    Molecule molecule = read_smiles(smiles);
    const Equivalence first = classify(molecule, {.pairs = true, .ranks = true});
    int moves = 0;
    for (int attempt = 0; attempt < 500; ++attempt) {
      if (!push_arrow(molecule, random)) continue;
      ++moves;
      const Equivalence again = classify(molecule, {.pairs = true, .ranks = true});
      REQUIRE(again.pair_matrix == first.pair_matrix);
      REQUIRE(again.atom_ranks == first.atom_ranks);
    }
    CHECK(moves > 2);
  }
}

TEST_CASE("the four bond models") {
  CHECK(count("CC(=O)[O-]") == 3);
  CHECK(count("CC(=O)[O-]", {Bonds::aromatic}) == 4);
  CHECK(count("CC(=O)O") == 4);
  CHECK(count("CC(=O)O", {Bonds::none}) == 3);
  CHECK(count("FC1=CC=CC=C1", {Bonds::drawn}) == 7);
  CHECK(count("FC1=CC=CC=C1", {Bonds::aromatic}) == 5);
  CHECK(count("c1ccccc1c1ccccc1.c1ccccc1-c1ccccc1", {Bonds::drawn}) == 4);
  CHECK(count("FC1=CC=CC=CC=C1") == 9);
  CHECK(count("C1=CC=CC2=CC=CC=CC2=C1.C1=CC2=CC=CC2=C1") == 7);  // fused, so not localized
  CHECK(count("[Cu+].[Cu+2].[Cu+]") == 2);
}

TEST_CASE("a weak method is exact only where it finds the orbits") {
  const Molecule cuneane = read_smiles("C12C3C1C1C4C1C3C24");
  for (const wl::Method method : {wl::Method::morgan, wl::Method::degree}) {
    CHECK_FALSE(classify(cuneane, {.method = method}).exact);
    CHECK(classify(read_smiles("CCC(C)C"), {.method = method}).exact);
  }
  CHECK(classify(cuneane, {.method = wl::Method::wl, .pairs = true}).exact);
  CHECK_FALSE(classify(read_smiles("CC(C)C"), {.method = wl::Method::powers, .pairs = true}).exact);
}

TEST_CASE("bad and odd SMILES") {
  CHECK_THROWS_WITH(read_smiles("CC(=O)Oc1ccccc"), "ring bond 1 is never closed (SMILES column 9)");
  CHECK_THROWS_WITH(read_smiles("CC(C"), doctest::Contains("branch is never closed"));
  CHECK_THROWS_WITH(read_smiles("C[Xx]"), doctest::Contains("unknown element"));
  CHECK_THROWS_WITH(read_smiles("c1ccnc1"), doctest::Contains("no Kekulé form"));
  CHECK_THROWS_AS(read_smiles("CCé"), InputError);
  CHECK_THROWS_AS(read_smiles("Cc"), InputError);
  CHECK(classify(read_smiles("C[C](C)(C)(C)C")).warnings ==
        std::vector<std::string>{"unusual valence at atom 2"});
  CHECK(classify(read_smiles("CN(=O)=O")).warnings.empty());
  CHECK(count("c1cc*cc1") == 4);
}

TEST_CASE("numbers that RDKit would wrap around are told apart or refused") {
  CHECK(count("[13CH3][16397CH3]") == 2);
  CHECK(count("[Fe].[FeH64]") == 2);
  CHECK(count("[*:1]C[*:16777217]") == 3);
  CHECK(count("[Fe+127].[Fe-127].[FeH127].[65535Fe]") == 4);
  CHECK_THROWS_WITH(read_smiles("[13CH3][65549CH3]"),
                    "an isotope's mass may be at most 65535 (SMILES column 9)");
  CHECK_THROWS_WITH(read_smiles("[Fe].[FeH256]"),
                    doctest::Contains("hydrogens may be at most 127"));
  CHECK_THROWS_WITH(read_smiles("[Fe].[Fe-256]"), doctest::Contains("charge may be at most 127"));
  const auto iron = [](const std::string& field) {
    return read_molblock(
        "\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\n"
        "M  V30 COUNTS 1 0 0 0 0\nM  V30 BEGIN ATOM\nM  V30 1 Fe 0 0 0 0 " +
        field + "\nM  V30 END ATOM\nM  V30 END CTAB\nM  END\n");
  };
  CHECK(iron("CHG=3").atoms[0].charge == 3);
  for (const char* field : {"CHG=256", "MASS=65549", "VAL=256"})
    CHECK_THROWS_AS(iron(field), InputError);
  CHECK_THROWS_WITH(
      read_molblock("\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n"
                    "    0.0000    0.0000    0.0000 Fe  0  0\nM  CHG  1   1 256\nM  END\n"),
      doctest::Contains("a charge must be from -127 to 127"));
}

TEST_CASE("long molecules need no deep stack and no matrix") {
  CHECK(count(std::string(20'001, 'C').c_str()) == 10'001);
  std::string rings;
  for (int i = 0; i < 1000; ++i) rings += "c1ccc(cc1)";
  const Equivalence result = classify(read_smiles("F" + rings + "Cl"));
  CHECK(result.atom_classes.size() == 4002);
  CHECK(result.group_order.size() == 302);  // 2^1000
}

TEST_CASE("molecules compare with or without their hydrogens drawn") {
  const wl::Comparison result = compare(read_smiles("[H]OCC"), read_smiles("CCO"));
  CHECK(result.mapping == std::vector{-1, 2, 1, 0});
  CHECK(compare(read_smiles("CCO"), read_smiles("COC")).separating_depth == 2);
  CHECK(compare(read_smiles("C1CCCCC1"), read_smiles("C1CC1.C1CC1")).separating_depth == 3);
}

}  // namespace wlsym::testing

TEST_CASE("colors follow their atoms, and averages their classes") {
  const wlsym::Molecule butane = wlsym::with_colors(wlsym::read_smiles("CCCC"), {.fix = {4}});
  const wlsym::Options all{.hydrogens = wlsym::Hydrogens::all, .permutations = true};
  const wlsym::Equivalence turned = wlsym::classify(wlsym::renumbered(butane, {1, 0, 2, 3}), all);
  CHECK(turned.permutations.size() == 2 * 2 * 2 * 6);
  CHECK(turned.atom_classes[turned.atom_labels[6]] == std::vector{6});
  CHECK_THROWS_AS(wlsym::with_colors(butane, {.fix = {14}}), wlsym::InputError);

  const wlsym::Equivalence plain = wlsym::classify(wlsym::read_smiles("CCCC"));
  const std::vector<double> values{1, 2, 4};
  CHECK(wlsym::symmetrize(values, plain.bond_labels).values == std::vector{2.5, 2.0, 2.5});
  CHECK_THROWS_AS(wlsym::symmetrize(values, plain.atom_labels), wlsym::InputError);
}
